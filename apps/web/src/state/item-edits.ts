/** Edits of what is selected. Each is one step of undo. */
import { counted, type Issue, type Link, linksFollowing, listSome, type Site } from '@regraft/domain';
import { toast } from '../ui/toasts.ts';
import { edit, editOrToast, undo } from './editing.ts';
import { countItems, type Items } from './items.ts';
import { useWorkspace } from './workspace.ts';

/** "2 sites and 3 links" */
export function countsText(counts: Record<'site' | 'link' | 'zone', number>): string {
  return listSome(Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : [])));
}

/** A copy with the changes made. A property that becomes undefined is left out, as in a file. */
export function changed<T extends object>(item: T, changes: Partial<T>): T {
  return Object.fromEntries(Object.entries({ ...item, ...changes }).filter(([, value]) => value !== undefined)) as T;
}

export function changeSites(sites: Site[], changes: Partial<Site>): Issue[] {
  const update = sites.map((site) => changed(site, changes));
  const pulled = linksFollowing(
    useWorkspace.getState().scenario.links,
    sites.map((site, i) => [site, update[i]]),
  );
  return edit(
    { sites: { update }, ...(pulled.length > 0 && { links: { update: pulled } }) },
    sites.length === 1 ? 'Change site' : `Change ${counted(sites.length, 'site')}`,
  );
}

export function changeLinks(links: Link[], changesOf: (link: Link) => Partial<Link>): Issue[] {
  const update = links.map((link) => changed(link, changesOf(link)));
  return edit({ links: { update } }, links.length === 1 ? 'Change link' : `Change ${counted(links.length, 'link')}`);
}

/** A site takes its links with it. */
export function deleteItems(items: Items): void {
  if (countItems(items) === 0) return;
  const before = useWorkspace.getState().scenario;
  const kinds = (['sites', 'links', 'zones'] as const).filter((kind) => items[kind].size > 0);
  const removal = Object.fromEntries(kinds.map((kind) => [kind, { remove: [...items[kind]] }]));
  const chosen = { site: items.sites.size, link: items.links.size, zone: items.zones.size };
  if (!editOrToast(removal, `Delete ${countsText(chosen)}`)) return;
  const after = useWorkspace.getState().scenario;
  const undoIfLatest = (): void => {
    if (useWorkspace.getState().scenario === after) undo();
    else toast('The network has changed since. Use Undo at the top to go back step by step.');
  };
  toast(`Deleted ${countsText({ ...chosen, link: before.links.length - after.links.length })}.`, {
    action: { label: 'Undo', run: undoIfLatest },
  });
}
