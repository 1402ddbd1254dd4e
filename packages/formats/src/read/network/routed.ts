/** Takes back what our exports say of routing, in the columns `along` and `made_by`. Other values there stay the user's. */
import type { Link, Site, Stretch } from '@regraft/domain';
import { type Findings, quoted, Tally } from '../findings.ts';
import { jsonIn } from '../values/text.ts';

/** From such as `[[12,"track"],[1]]`: so many segments on that class of road, then one off the roads. */
function stretchesIn(text: string | undefined): Stretch[] | undefined {
  const list = text?.startsWith('[[') ? jsonIn(text) : undefined;
  const isStretch = (entry: unknown): entry is [number, string?] =>
    Array.isArray(entry) && Number.isInteger(entry[0]) && entry[0] > 0 && /string|undefined/.test(typeof entry[1]);
  if (!Array.isArray(list) || !list.every(isStretch)) return undefined;
  return list.map(([segments, road]) => (road === undefined ? { segments } : { segments, road }));
}

function dropExtra(item: Site | Link, name: string): void {
  const { [name]: _dropped, ...others } = item.extra ?? {};
  if (Object.keys(others).length > 0) item.extra = others;
  else delete item.extra;
}

export function restoreRouting(sites: Site[], links: Link[], { warnings }: Findings): void {
  for (const item of [...sites, ...links]) {
    if (item.extra?.made_by !== 'routing') continue;
    item.routed = true;
    dropExtra(item, 'made_by');
  }
  const reshaped = new Tally();
  for (const link of links) {
    const along = stretchesIn(link.extra?.along);
    if (!along) continue;
    dropExtra(link, 'along');
    if (along.reduce((sum, { segments }) => sum + segments, 0) === (link.bends?.length ?? 0) + 1) link.along = along;
    else {
      delete link.routed;
      reshaped.add(quoted(link.id));
    }
  }
  const message = `Found ${reshaped.describe('link')} reshaped since routing. Such a link counts as off the roads.`;
  if (reshaped.count > 0) warnings.push({ code: 'reshaped', message });
}
