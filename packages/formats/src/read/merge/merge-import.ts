import {
  APP_LIMITS,
  applyEdit,
  COST_FIELDS,
  connectToGrid,
  counted,
  type Edit,
  editOfLists,
  enforceLimit,
  findById,
  type Identified,
  InputError,
  type Limits,
  type Link,
  listSome,
  mergeRoads,
  positionOf,
  replaceScenario,
  type Scenario,
  suggestLinks,
  type Warning,
  withCandidateLinks,
} from '@regraft/domain';
import { quoted } from '../findings.ts';
import { futuresIn, withFutures } from '../futures-table.ts';
import { boxAround } from '../surroundings.ts';
import type { CostUpdate, ImportedNetwork, ImportTarget } from '../types.ts';
import { type AddOptions, addNetwork, isTap } from './add-network.ts';
import { changesBetween, overlay } from './upsert.ts';

export type ImportMode = 'add' | 'replace' | 'costs';

export interface MergeOptions extends AddOptions {
  limits?: Limits;
}

export interface ChangeCount {
  added: number;
  updated: number;
  removed: number;
}

export interface Merge {
  /** One step of undo. It is empty if the import changes nothing. */
  edit: Edit;
  /** The scenario after the edit. */
  scenario: Scenario;
  counts: Record<'sites' | 'links' | 'zones', ChangeCount>;
  /** Those of the merge, without those of the reading. */
  warnings: Warning[];
}

interface Step {
  scenario: Scenario;
  warnings: Warning[];
}

/** The `into` option for files that are to be added to `scenario`. */
export function importTarget({ sites, settings }: Scenario): ImportTarget {
  const isPlaced = sites.some(({ lon }) => lon !== undefined);
  const positions = settings.coordinates === 'flat' ? [] : sites.map(positionOf).filter((at) => at !== undefined);
  return {
    siteIds: sites.map(({ id }) => id),
    coordinates: isPlaced ? settings.coordinates : undefined,
    area: boxAround(positions),
  };
}

function connect(scenario: Scenario, { snapMetres }: MergeOptions): Step {
  const edit = connectToGrid(scenario, { onLineMetres: snapMetres });
  const offered = edit.links?.add?.filter(({ existing }) => !existing).length ?? 0;
  const message = `Regraft made ${counted(offered, 'candidate link')} that join the sites to the existing grid and to each other. Plans are optimal for these candidates.`;
  return {
    scenario: applyEdit(scenario, edit).scenario,
    warnings: offered > 0 ? [{ code: 'candidates', message }] : [],
  };
}

/** New sites that came without links get candidates to their neighbours, old and new. */
function linkNewSites(scenario: Scenario, oldCount: number): Step {
  const fresh = new Set(scenario.sites.slice(oldCount).map(({ id }) => id));
  const add = suggestLinks(scenario).filter(({ from, to }) => fresh.has(from) || fresh.has(to));
  const message = `The new sites have no links, so Regraft made ${counted(add.length, 'candidate link')} to their neighbours. Plans are optimal for these candidates.`;
  return {
    scenario: applyEdit(scenario, { links: { add } }).scenario,
    warnings: add.length > 0 ? [{ code: 'candidates', message }] : [],
  };
}

/** Where there are roads, links are to follow them, and so no straight ones are made. */
function leftUnrouted(scenario: Scenario): Step {
  const message = 'No links follow the roads yet. "Suggest links" routes them.';
  return { scenario, warnings: [{ code: 'unrouted', message }] };
}

function replaced(before: Scenario, read: ImportedNetwork, options: MergeOptions): Step {
  const { sites, links, zones, roads, settings } = read.scenario;
  const { root, chosenFor: _ofOtherSites, ...kept } = before.settings;
  const isBlank = before.sites.length === 0 && before.name === 'Untitled';
  const scenario: Scenario = read.hasSettings
    ? { ...read.scenario, name: isBlank ? read.scenario.name : before.name }
    : {
        ...before,
        name: isBlank ? read.scenario.name : before.name,
        settings: {
          ...kept,
          ...(root !== undefined && findById(sites, root) && { root }),
          coordinates: settings.coordinates,
          currency: settings.currency || kept.currency,
        },
        sites,
        links,
        zones,
        roads,
        // They name links and zones that are being replaced.
        futures: read.scenario.futures,
      };
  if (roads && !read.hasSettings) return leftUnrouted(scenario);
  if (read.hasGrid) return connect(scenario, options);
  return read.hasSettings ? { scenario, warnings: [] } : withCandidateLinks(scenario);
}

function withCosts(before: Scenario, updates: CostUpdate[]): Step {
  const unknown: string[] = [];
  const update: Link[] = [];
  for (const costs of new Map(updates.map((given) => [given.id, given])).values()) {
    const link = findById(before.links, costs.id);
    const given = Object.fromEntries(
      COST_FIELDS.flatMap((field) => (costs[field] === undefined ? [] : [[field, costs[field]]])),
    );
    if (link) update.push(overlay(link, given));
    else unknown.push(costs.id);
  }
  const names = listSome(unknown.slice(0, 3).map(quoted), unknown.length);
  if (unknown.length > 0 && update.length === 0) {
    throw new InputError({
      code: 'no-match',
      message: `No link of the scenario has one of these ids: ${names}.`,
      fix: 'Export the links, and fill in the costs there.',
    });
  }
  const message = `Left out the costs of ${counted(unknown.length, 'link')} that the scenario does not have (${names}).`;
  return {
    scenario: applyEdit(before, { links: { update } }).scenario,
    warnings: unknown.length > 0 ? [{ code: 'unknown-links', message }] : [],
  };
}

function costsUpdated(before: Scenario, { scenario, madeUp, costUpdates }: ImportedNetwork): Step {
  const anonymous = new Set(madeUp.links);
  const updates = [...scenario.links.filter(({ id }) => !anonymous.has(id)), ...costUpdates];
  if (updates.some((update) => COST_FIELDS.some((field) => update[field] !== undefined)))
    return withCosts(before, updates);
  throw new InputError({
    code: 'no-match',
    message: 'The files give no costs by link id.',
    fix: 'Give a table with "id" and columns such as "cost_now" and "cost_high".',
  });
}

function withCoordinatesOf(before: Scenario, { scenario }: ImportedNetwork): Scenario {
  const { coordinates } = scenario.settings;
  const isPlaced = ({ sites, zones, roads }: Scenario): boolean =>
    roads !== undefined || zones.length > 0 || sites.some(({ lon }) => lon !== undefined);
  if (coordinates === before.settings.coordinates || !isPlaced(scenario)) return before;
  if (!isPlaced(before)) return { ...before, settings: { ...before.settings, coordinates } };
  const kinds = { flat: 'a flat drawing', geographic: 'on the globe' };
  throw new InputError({
    code: 'crs-needed',
    message: `The scenario is ${kinds[before.settings.coordinates]}, and the files are ${kinds[coordinates]}.`,
    fix: 'Read the files in the same way, or replace the scenario with them.',
  });
}

function added(before: Scenario, read: ImportedNetwork, options: MergeOptions): Step {
  const base = withCoordinatesOf(before, read);
  const { edit, futures, warnings } = addNetwork(base, read, options);
  const merged = withCosts(withFutures(applyEdit(base, edit).scenario, futures), read.costUpdates);
  const { scenario } = merged;
  if (read.scenario.roads) {
    const roads = mergeRoads(before.roads, read.scenario.roads, scenario.settings.coordinates);
    const isSame = JSON.stringify(roads) === JSON.stringify(before.roads);
    const step = isSame ? { scenario, warnings: [] } : leftUnrouted({ ...scenario, roads });
    return { ...step, warnings: [...warnings, ...merged.warnings, ...step.warnings] };
  }
  const areSitesAlone = read.scenario.links.length === 0 && scenario.sites.length > before.sites.length;
  const isGrid =
    scenario.sites.some(isTap) || (scenario.links.length > 0 && scenario.links.every(({ existing }) => existing));
  let linked: Step = { scenario, warnings: [] };
  if (areSitesAlone && !(isGrid && scenario.links.every(({ existing }) => existing)))
    linked = linkNewSites(scenario, before.sites.length);
  const connected =
    read.hasGrid || (areSitesAlone && isGrid) ? connect(linked.scenario, options) : { ...linked, warnings: [] };
  return {
    scenario: connected.scenario,
    warnings: [...warnings, ...merged.warnings, ...linked.warnings, ...connected.warnings],
  };
}

function editBetween(before: Scenario, after: Scenario): Edit {
  const lists = editOfLists((list) => changesBetween<Identified>(before[list] ?? [], after[list] ?? []));
  return {
    ...(after.settings !== before.settings && { settings: after.settings }),
    ...(after.roads !== before.roads && { roads: after.roads }),
    ...lists,
  };
}

/** What an import does to a scenario. Throws an `InputError` if the result would not be valid. */
export function mergeImport(
  before: Scenario,
  read: ImportedNetwork,
  mode: ImportMode,
  options: MergeOptions = {},
): Merge {
  const step = { add: added, replace: replaced, costs: costsUpdated }[mode];
  const { scenario: linked, warnings } = step(before, read, options);
  const scenario = read.futuresTables ? withFutures(linked, futuresIn(read.futuresTables, linked)) : linked;
  for (const what of ['sites', 'links'] as const)
    enforceLimit(what, scenario[what].length, options.limits ?? APP_LIMITS);
  const edit = mode === 'replace' ? replaceScenario(before, scenario) : editBetween(before, scenario);
  const count = (what: keyof Merge['counts']): ChangeCount => ({
    added: edit[what]?.add?.length ?? 0,
    updated: edit[what]?.update?.length ?? 0,
    removed: edit[what]?.remove?.length ?? 0,
  });
  return { edit, scenario, counts: { sites: count('sites'), links: count('links'), zones: count('zones') }, warnings };
}
