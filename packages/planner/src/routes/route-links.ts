import {
  checkSettings,
  counted,
  DEFAULT_OFF_ROAD,
  type Edit,
  InputError,
  type Issue,
  isJunction,
  JOINS,
  listSome,
  type Scenario,
  type Settings,
  type Warning,
} from '@regraft/domain';
import { withJoins } from '../sites/site-problem.ts';
import { cutRoutes } from './cut-routes.ts';
import { Ground } from './ground.ts';
import { withRoadsRecorded } from './on-roads.ts';
import type { RouteOptions } from './options.ts';
import { futuresWarning, withoutRoutes } from './own-work.ts';
import { routesEdit } from './routes-edit.ts';
import { survey } from './survey.ts';
import { NEVER, Trees, UNUSED } from './trees.ts';

/** The edit that puts the routed links into a scenario, and what was noticed on the way. */
/** What `routeLinks` found. */
export interface Routing {
  /** Empty if the routes are as they were. */
  edit: Edit;
  /** How many routes and junctions were found, new or as before. */
  links: number;
  junctions: number;
  warnings: Warning[];
}

function settingsFor({ settings, roads }: Scenario, options: RouteOptions): Settings {
  if (!roads || options.alongRoads === false) return settings;
  const { offRoad = settings.offRoad ?? DEFAULT_OFF_ROAD, roadFactors } = options;
  const changed = { ...settings, offRoad, ...(roadFactors && { roadFactors }) };
  const issues: Issue[] = [];
  checkSettings(changed, issues);
  const classes = roads.classes.map(({ name }) => name);
  for (const name of Object.keys(roadFactors ?? {})) {
    if (classes.includes(name) || Object.hasOwn(settings.roadFactors ?? {}, name)) continue;
    const named = classes.filter(Boolean).map((other) => `"${other}"`);
    const fix =
      named.length > 0 ? `The classes are ${listSome(named, named.length, 30)}.` : 'The roads state no classes.';
    issues.push({ field: 'roadFactors', message: `No road has the class "${name}".`, fix });
  }
  if (issues.length > 0) throw new InputError(issues);
  return changed;
}

/** When each site joins. A junction that was left out, or is kept for forbidden links alone, need not be reached. */
function stagesOf({ sites, links, settings }: Scenario): Uint8Array {
  const open = links.filter(({ now, later }) => now !== 'forbidden' || later !== 'forbidden');
  const held = new Set([settings.root, ...open.flatMap(({ from, to }) => [from, to])]);
  return Uint8Array.from(sites, (site) =>
    site.routed && isJunction(site) && !site.pinned && (site.joins === 'never' || !held.has(site.id))
      ? UNUSED
      : JOINS.indexOf(site.joins ?? 'now'),
  );
}

/**
 * Candidate links along the scenario's roads and round its zones, with the junctions at which they meet. They replace
 * those of an earlier routing, but for any that the user has reshaped, priced or ruled.
 */
export function routeLinks(
  scenario: Scenario,
  options: RouteOptions = {},
  onProgress: (fraction: number) => void = () => {},
): Routing {
  const between = (start: number, end: number) => (done: number) => onProgress(start + done * (end - start));
  const given = withRoadsRecorded({
    ...withoutRoutes(scenario, options.replaceStraight === true),
    settings: settingsFor(scenario, options),
  });
  const ground = new Ground(given, options.basis ?? 'worst');
  let surveyed = survey(given, scenario, ground, options, between(0, 0.3));
  let trees = new Trees(given, surveyed.graph, ground);
  const joins = trees.chooseSites(between(0.3, 0.45));
  const chosen = joins && { ...given, sites: given.sites.map((site, i) => withJoins(site, joins[i])) };
  const kept = (options.chooseSites && chosen) || given;
  if (chosen && joins.includes('never') && surveyed.crossesCountry) {
    // The sites that were chosen have each other as new neighbours.
    surveyed = survey(kept, scenario, ground, { ...options, chosen: chosen.sites }, between(0.45, 0.6));
    trees = new Trees(kept, surveyed.graph, ground);
  }
  const { graph, warnings } = surveyed;
  const growth = trees.grow(stagesOf(kept), between(0.6, 0.8));
  // Where the sites stay as they are, the routes of the best choice are there for choosing sites to find.
  const onlyChosen = chosen && chosen !== kept && stagesOf(chosen).map((stage) => (stage === NEVER ? UNUSED : stage));
  const best = onlyChosen ? trees.grow(onlyChosen, between(0.8, 0.9)) : undefined;
  const found = cutRoutes(surveyed, ground, { sites: kept.sites, kept: trees.kept }, growth, best);
  onProgress(0.95);
  const made = routesEdit(scenario, kept, trees.kept, graph, found, growth.stageOf);
  return { ...made, warnings: [...warnings, ...futuresWarning(scenario, made.edit)] };
}

export function routingSentence({ links, junctions }: Routing): string {
  return `Routed ${counted(links, 'candidate link')}, with ${counted(junctions, 'junction')}.`;
}
