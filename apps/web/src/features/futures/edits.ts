/** Making and changing futures. Each is one step of undo. */
import {
  counted,
  type Events,
  type Future,
  findById,
  type Issue,
  type Scenario,
  siteLabel,
  type Zone,
} from '@regraft/domain';
import { enforceFuturesLimit } from '@regraft/planner';
import { edit } from '../../state/editing.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { linkLabel, unusedName } from '../../ui/format.ts';

/** Something that may happen, as a menu offers it. */
export interface Happening {
  label: string;
  events: Events;
}

const CALM = 'Nothing special happens';

const WORDS = { high: 'at its high', low: 'at its low', lost: 'is lost' };

export function zoneHappening({ id, name }: Pick<Zone, 'id' | 'name'>, outcome: 'low' | 'high'): Happening {
  return { label: `${name || id} ${WORDS[outcome]}`, events: { zones: [{ id, outcome }] } };
}

export function linksHappening(scenario: Scenario, ids: string[], outcome: keyof typeof WORDS): Happening {
  const link = ids.length === 1 ? findById(scenario.links, ids[0]) : undefined;
  const label = link
    ? `${linkLabel(scenario, link)} ${WORDS[outcome]}`
    : `${counted(ids.length, 'link')} ${outcome === 'lost' ? 'are lost' : `at their ${outcome}`}`;
  return { label, events: { links: ids.map((id) => ({ id, outcome })) } };
}

export function absence(scenario: Scenario, id: string): Happening {
  return { label: `${siteLabel(findById(scenario.sites, id) ?? { id })} never joins`, events: { absentSites: [id] } };
}

/** Gives each an id and a name that are free. Throws if they are more than the limit. */
export function addFutures(wanted: Omit<Future, 'id'>[], label: string): Issue[] {
  const { futures = [], links } = useWorkspace.getState().scenario;
  enforceFuturesLimit(futures.length + wanted.length, links.length);
  const all = [...futures];
  let count = 0;
  for (const future of wanted) {
    do count++;
    while (futures.some(({ id }) => id === `F${count}`));
    all.push({ ...future, id: `F${count}`, name: unusedName(future.name, all) });
  }
  return edit({ futures: { add: all.slice(futures.length) } }, label);
}

/** A future alone would be certain, so the first come with one in which nothing special happens. */
export function addStories(happenings: Happening[]): Issue[] {
  const isFirst = !useWorkspace.getState().scenario.futures?.length;
  const stories = happenings.map(({ label, events }) => ({ name: label, weight: 1, ...events }));
  return addFutures(isFirst ? [{ name: CALM, weight: 1 }, ...stories] : stories, 'Add futures');
}

export function addCalm(): Issue[] {
  return addFutures([{ name: CALM, weight: 1 }], 'Add future');
}

export function changeFuture(future: Future, changes: Partial<Future>): Issue[] {
  return edit({ futures: { update: [{ ...future, ...changes }] } }, 'Change future');
}

/** What the future said of the same links and zones gives way. */
export function addEvents(future: Future, { links, zones, absentSites }: Events): Issue[] {
  const merged = <Event extends { id: string }>(before: Event[] = [], added: Event[] = []): Event[] => [
    ...new Map([...before, ...added].map((event) => [event.id, event])).values(),
  ];
  return changeFuture(future, {
    ...(links && { links: merged(future.links, links) }),
    ...(zones && { zones: merged(future.zones, zones) }),
    ...(absentSites && { absentSites: [...new Set([...(future.absentSites ?? []), ...absentSites])] }),
  });
}

export function removeFutures(futures: Future[]): Issue[] {
  return edit({ futures: { remove: futures.map(({ id }) => id) } }, `Delete ${counted(futures.length, 'future')}`);
}
