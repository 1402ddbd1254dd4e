/** When the optional sites join, as a plan's JSON states it. */
import {
  applyEdit,
  InputError,
  indexById,
  JOINS,
  type Joins,
  type PricedNetwork,
  priceNetwork,
  type Scenario,
  VerificationError,
  type Warning,
} from '@regraft/domain';
import { type Fields, isFields } from '../plan-file.ts';
import { SiteProblem, withJoins } from './site-problem.ts';

export function dependsOnJoins({ code }: Warning): boolean {
  return ['parts', 'stage-parts', 'cut-off'].includes(code);
}

/** The network once sites join otherwise. It keeps the warnings that were given `before` and still hold, the reader's too. */
export function repriced(scenario: Scenario, before: PricedNetwork): PricedNetwork {
  const network = priceNetwork(scenario);
  const kept = before.warnings.filter((warning) => !dependsOnJoins(warning));
  return { ...network, warnings: [...kept, ...network.warnings.filter(dependsOnJoins)] };
}

/** The ids of the optional sites. Nothing if there are none. */
export function joinsDocument({ sites }: Scenario, { alone }: PricedNetwork): Record<Joins, string[]> | undefined {
  if (!alone) return undefined;
  const joins: Record<Joins, string[]> = { now: [], later: [], never: [] };
  for (const [i, site] of sites.entries()) if (!Number.isNaN(alone.now[i])) joins[site.joins ?? 'now'].push(site.id);
  return joins;
}

/**
 * The scenario with its optional sites joining as a plan's JSON says, and its network. They are the same objects if
 * the plan says nothing else. Throws a `VerificationError` if no choice of sites may say so.
 */
export function withJoinsOf(
  scenario: Scenario,
  network: PricedNetwork,
  { joins: stated }: Fields,
): { scenario: Scenario; network: PricedNetwork } {
  if (stated === undefined) return { scenario, network };
  const index = indexById(scenario.sites);
  const sites = scenario.sites.slice();
  const listed = new Set<number>();
  for (const joins of JOINS) {
    const ids = isFields(stated) ? stated[joins] : undefined;
    if (!Array.isArray(ids)) throw new VerificationError(`The plan's "joins" has no list "${joins}".`);
    for (const id of ids) {
      const site = index.get(id);
      const says = `The plan has site ${JSON.stringify(id)} join ${joins}`;
      if (site === undefined) throw new VerificationError(`${says}, but the network has no such site.`);
      if (listed.has(site)) throw new VerificationError(`${says}, and lists it twice.`);
      listed.add(site);
      const before = sites[site];
      sites[site] = withJoins(before, joins);
      if (sites[site] === before) continue;
      if (before.pinned) throw new VerificationError(`${says}, but it is pinned to join ${before.joins ?? 'now'}.`);
      if (Number.isNaN(network.alone?.now[site] ?? Number.NaN)) {
        throw new VerificationError(
          `${says}, but it is not optional. Give the stand-alone costs that the plan was made with.`,
        );
      }
    }
  }
  const update = sites.filter((site, i) => site !== scenario.sites[i]);
  if (update.length === 0) return { scenario, network };
  try {
    if (!new SiteProblem(scenario, network, 'worst').keepsTogether(sites)) {
      throw new VerificationError('The plan leaves out a site without which others that must be connected are not.');
    }
    const chosen = applyEdit(scenario, { sites: { update } }).scenario;
    return { scenario: chosen, network: repriced(chosen, network) };
  } catch (error) {
    throw error instanceof InputError
      ? new VerificationError(`The plan's choice of sites does not fit. ${error.message}`)
      : error;
  }
}
