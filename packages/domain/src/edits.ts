import { applyChanges, type Changes } from './changes.ts';
import { checkLink, checkSettings, checkSite, checkZone, linkIssue } from './checks.ts';
import { InputError, type Issue } from './errors.ts';
import { type Identified, indexById } from './lookup.ts';
import { checkCurve } from './penalty.ts';
import {
  createScenario,
  type Link,
  type SavedCurve,
  type Scenario,
  type Settings,
  type Site,
  type Zone,
} from './scenario.ts';

/** One step of undo. Removing a site removes its links. */
export interface Edit {
  name?: string;
  description?: string;
  settings?: Settings;
  sites?: Changes<Site>;
  links?: Changes<Link>;
  zones?: Changes<Zone>;
  curves?: Changes<SavedCurve>;
}

export interface Applied {
  scenario: Scenario;
  /** Applied to `scenario`, gives back the one before, exactly. */
  inverse: Edit;
}

/** The one way in which a scenario changes. Throws an `InputError`, and changes nothing, if the result is not valid. */
export function applyEdit(before: Scenario, edit: Edit): Applied {
  const issues: Issue[] = [];
  const sites = applyChanges('site', before.sites, edit.sites, issues);
  const links = applyChanges('link', before.links, withOrphansRemoved(before, edit), issues);
  const zones = applyChanges('zone', before.zones, edit.zones, issues);
  const curves = applyChanges('curve', before.curves, edit.curves, issues);
  const scenario: Scenario = {
    name: edit.name ?? before.name,
    description: edit.description ?? before.description,
    settings: edit.settings ?? before.settings,
    sites: sites.items,
    links: links.items,
    zones: zones.items,
    curves: curves.items,
  };
  checkChanged(
    scenario,
    scenario.settings.coordinates === before.settings.coordinates ? edit : addEverything(scenario),
    issues,
  );
  if (issues.length > 0) throw new InputError(issues);

  const inverse: Edit = {};
  if (edit.name !== undefined) inverse.name = before.name;
  if (edit.description !== undefined) inverse.description = before.description;
  if (edit.settings) inverse.settings = before.settings;
  if (sites.inverse) inverse.sites = sites.inverse;
  if (links.inverse) inverse.links = links.inverse;
  if (zones.inverse) inverse.zones = zones.inverse;
  if (curves.inverse) inverse.curves = curves.inverse;
  return { scenario, inverse };
}

/** Throws an `InputError` unless the scenario is one that edits could have made. */
export function checkScenario(scenario: Scenario): void {
  applyEdit(createScenario(), addEverything(scenario));
}

/** The edit that turns `before` into `after`, by replacing all of it. */
export function replaceScenario(before: Scenario, after: Scenario): Edit {
  const replace = <T extends Identified>(old: T[], add: T[]): Changes<T> => ({ remove: old.map(({ id }) => id), add });
  return {
    name: after.name,
    description: after.description,
    settings: after.settings,
    sites: replace(before.sites, after.sites),
    links: replace(before.links, after.links),
    zones: replace(before.zones, after.zones),
    curves: replace(before.curves, after.curves),
  };
}

function addEverything(scenario: Scenario): Edit {
  return replaceScenario(createScenario(), scenario);
}

function withOrphansRemoved(before: Scenario, edit: Edit): Changes<Link> | undefined {
  const gone = new Set(edit.sites?.remove);
  if (gone.size > 0) for (const site of edit.sites?.add ?? []) gone.delete(site.id);
  if (gone.size === 0) return edit.links;
  const handled = new Set([...(edit.links?.remove ?? []), ...(edit.links?.update ?? []).map(({ id }) => id)]);
  const orphans = before.links.filter((link) => (gone.has(link.from) || gone.has(link.to)) && !handled.has(link.id));
  return { ...edit.links, remove: [...(edit.links?.remove ?? []), ...orphans.map(({ id }) => id)] };
}

function checkChanged(scenario: Scenario, edit: Edit, issues: Issue[]): void {
  const changed = <T>(changes?: Changes<T>): T[] => (changes?.update ?? []).concat(changes?.add ?? []);
  const { coordinates } = scenario.settings;
  if (edit.settings) checkSettings(edit.settings, issues);
  for (const site of changed(edit.sites)) checkSite(site, coordinates, issues);
  for (const zone of changed(edit.zones)) checkZone(zone, coordinates, issues);
  for (const { curve } of changed(edit.curves)) checkCurve(curve, issues);
  for (const link of changed(edit.links)) {
    checkLink(link, coordinates, issues);
    const sites = indexById(scenario.sites);
    for (const end of ['from', 'to'] as const) if (!sites.has(link[end])) issues.push(unknownSiteIssue(link, end));
  }
}

export function unknownSiteIssue(link: Link, end: 'from' | 'to'): Issue {
  return linkIssue(link, end, `there is no site "${link[end]}".`, 'Add the site, or correct the id.');
}
