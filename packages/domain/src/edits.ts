import { applyChanges, type Changes } from './changes.ts';
import { checkLink, checkSettings, checkSite, checkZone, linkIssue } from './checks.ts';
import { InputError, type Issue } from './errors.ts';
import { checkFutures, withoutGone } from './futures.ts';
import { type Identified, indexById } from './lookup.ts';
import { checkCurve } from './penalty.ts';
import { checkRoads } from './roads.ts';
import {
  createScenario,
  type Future,
  type ItemOf,
  LIST_NAMES,
  LIST_NOUNS,
  type Link,
  type ListName,
  type Roads,
  type Scenario,
  type Settings,
} from './scenario.ts';

export type ListEdits = { [List in ListName]?: Changes<ItemOf<List>> };

/** One step of undo. Removing a site removes its links, and futures forget whatever is removed. */
export interface Edit extends ListEdits {
  name?: string;
  description?: string;
  settings?: Settings;
  /** Replaces them all; `null` removes them. */
  roads?: Roads | null;
}

/** The scenario after an edit, and the edit that undoes it. */
export interface Applied {
  scenario: Scenario;
  /** Applied to `scenario`, gives back the one before, exactly. */
  inverse: Edit;
}

/** The changes to every list, by one rule. A list for which it gives nothing is left out. */
export function editOfLists(changesTo: (list: ListName) => Changes<Identified> | undefined): ListEdits {
  return Object.fromEntries(LIST_NAMES.map((list) => [list, changesTo(list)]).filter(([, changes]) => changes));
}

/** The one way in which a scenario changes. Throws an `InputError`, and changes nothing, if the result is not valid. */
export function applyEdit(before: Scenario, asked: Edit): Applied {
  const edit = { ...asked, links: withOrphansRemoved(before, asked) };
  edit.futures = withGoneForgotten(before, edit);
  const issues: Issue[] = [];
  const lists: Partial<Record<ListName, Identified[]>> = {};
  const inverse: Edit = editOfLists((list) => {
    const applied = applyChanges<Identified>(LIST_NOUNS[list], before[list] ?? [], edit[list], issues);
    lists[list] = applied.items;
    return applied.inverse;
  });
  const { name = before.name, description = before.description, settings = before.settings } = edit;
  const roads = edit.roads === undefined ? before.roads : (edit.roads ?? undefined);
  const scenario = {
    ...createScenario({ name, description, roads, ...(lists as Pick<Scenario, ListName>) }),
    settings,
  };
  checkChanged(scenario, settings.coordinates === before.settings.coordinates ? edit : addEverything(scenario), issues);
  if (issues.length > 0) throw new InputError(issues);

  if (edit.name !== undefined) inverse.name = before.name;
  if (edit.description !== undefined) inverse.description = before.description;
  if (edit.settings) inverse.settings = before.settings;
  if (edit.roads !== undefined) inverse.roads = before.roads ?? null;
  return { scenario, inverse };
}

/** Throws an `InputError` unless the scenario is one that edits could have made. */
export function checkScenario(scenario: Scenario): void {
  applyEdit(createScenario(), addEverything(scenario));
}

/** The edit that turns `before` into `after`, by replacing all of it. */
export function replaceScenario(before: Scenario, after: Scenario): Edit {
  const { name, description, settings } = after;
  const lists = editOfLists((list) => {
    const [old, add] = [before[list], after[list]];
    return (old ?? add) && { remove: (old ?? []).map(({ id }) => id), add: add ?? [] };
  });
  return { name, description, settings, ...lists, ...(after.roads !== before.roads && { roads: after.roads ?? null }) };
}

function addEverything(scenario: Scenario): Edit {
  return replaceScenario(createScenario(), scenario);
}

function goneBy(changes: Changes<Identified> | undefined): Set<string> {
  const gone = new Set(changes?.remove);
  if (gone.size > 0) for (const { id } of changes?.add ?? []) gone.delete(id);
  return gone;
}

function handledBy(changes: Changes<Identified> | undefined): Set<string> {
  return new Set([...(changes?.remove ?? []), ...(changes?.update ?? []).map(({ id }) => id)]);
}

function withOrphansRemoved(before: Scenario, edit: Edit): Changes<Link> | undefined {
  const gone = goneBy(edit.sites);
  if (gone.size === 0) return edit.links;
  const handled = handledBy(edit.links);
  const orphans = before.links.filter((link) => (gone.has(link.from) || gone.has(link.to)) && !handled.has(link.id));
  return { ...edit.links, remove: [...(edit.links?.remove ?? []), ...orphans.map(({ id }) => id)] };
}

function withGoneForgotten({ futures }: Scenario, edit: Edit): Changes<Future> | undefined {
  if (!futures || !(edit.sites?.remove ?? edit.links?.remove ?? edit.zones?.remove)) return edit.futures;
  const gone = { sites: goneBy(edit.sites), links: goneBy(edit.links), zones: goneBy(edit.zones) };
  const handled = handledBy(edit.futures);
  const update = futures.flatMap((future) => {
    const kept = handled.has(future.id) ? future : withoutGone(future, gone);
    return kept === future ? [] : [kept];
  });
  return update.length === 0 ? edit.futures : { ...edit.futures, update: [...(edit.futures?.update ?? []), ...update] };
}

function checkChanged(scenario: Scenario, edit: Edit, issues: Issue[]): void {
  const changed = <T>(changes?: Changes<T>): T[] => (changes?.update ?? []).concat(changes?.add ?? []);
  const { coordinates } = scenario.settings;
  // Repeated ids are among the issues by now, and no index can be made with them.
  const hasIndexes = issues.length === 0;
  if (edit.settings) checkSettings(edit.settings, issues);
  if (edit.roads) checkRoads(edit.roads, coordinates, issues);
  for (const site of changed(edit.sites)) checkSite(site, coordinates, issues);
  for (const zone of changed(edit.zones)) checkZone(zone, coordinates, issues);
  for (const { curve } of changed(edit.curves)) checkCurve(curve, issues);
  const links = changed(edit.links);
  const sites = links.length > 0 && hasIndexes ? indexById(scenario.sites) : undefined;
  for (const link of links) {
    checkLink(link, coordinates, issues);
    for (const end of ['from', 'to'] as const)
      if (sites?.has(link[end]) === false) issues.push(unknownSiteIssue(link, end));
  }
  if (hasIndexes) checkFutures(changed(edit.futures), scenario, issues);
}

export function unknownSiteIssue(link: Link, end: 'from' | 'to'): Issue {
  return linkIssue(link, end, `there is no site "${link[end]}".`, 'Add the site, or correct the id.');
}
