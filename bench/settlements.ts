/** A made-up country for the choice of sites, and how that choice is measured. */
import {
  createScenario,
  DEFAULT_TIMING,
  type Position,
  presentValues,
  priceNetwork,
  type Scenario,
  type Site,
  withCandidateLinks,
} from '@regraft/domain';
import { chooseSites, type SiteChoice, siteSummary } from '@regraft/planner';
import { seededRandom } from './random.ts';
import { report } from './report.ts';

/** What a head's supply costs more each year without the grid. */
const ALONE_PER_HEAD = 20;

/**
 * Settlements of some hundred people, one to 10 km², half of them in clusters, with a substation to every 500. Each
 * one's demand grows by a factor of its own, from 1 to 3, so that some are best connected later.
 */
export function settlements(count: number): Scenario {
  const random = seededRandom(count);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const side = 1000 * Math.sqrt(10 * count);
  const anywhere = (): Position => [random(0, side), random(0, side)];
  const centres = Array.from({ length: Math.ceil(count / 100) }, anywhere);
  const { yearlyNow, yearlyLater } = presentValues(DEFAULT_TIMING);
  const sites = Array.from({ length: count }, (_, i): Site => {
    const [lon, lat] = i % 2 === 0 ? centres[(i / 2) % centres.length].map((at) => at + 5000 * normal()) : anywhere();
    const yearly = ALONE_PER_HEAD * 100 * Math.exp(1.2 * normal());
    const alone = {
      aloneNow: Math.round(yearly * yearlyNow),
      aloneLater: Math.round(yearly * random(1, 3) * yearlyLater),
    };
    return { id: `s${i}`, lon, lat, ...(i < count / 500 ? { supplied: true } : alone) };
  });
  const money = { build: 25_000, upkeep: { low: 2, high: 4 }, ...DEFAULT_TIMING };
  return withCandidateLinks(createScenario({ sites, settings: { coordinates: 'flat', money } })).scenario;
}

/** One cold run, with pricing, the checks of the bound and of the plan, and the totals for all and for none. */
export function benchChoice(
  label: string,
  scenario: Scenario,
  swaps: number,
  seconds: number,
  gap?: number,
): SiteChoice {
  const start = performance.now();
  const choice = chooseSites(scenario, priceNetwork(scenario), swaps);
  const name = `${label}, ${swaps.toLocaleString('en-US')} swaps`;
  report(`${name}: chosen`, (performance.now() - start) / 1000, 's', { atMost: seconds });
  report(`${name}: gap`, 100 * choice.gap, '%', gap === undefined ? undefined : { atMost: gap });
  const { now, later } = siteSummary(choice.scenario, choice.network, choice.plan);
  report(`${name}: connected now`, now.sites, 'sites');
  if (swaps > 0) report(`${name}: connected later`, later.sites, 'sites');
  return choice;
}
