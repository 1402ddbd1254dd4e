/** A main network and its backups, with few links common to all. */
import {
  type Amount,
  addAmounts,
  amountOfUnits,
  type CostBasis,
  counted,
  hasSwitchingCosts,
  InfeasibleError,
  InputError,
  laterCosts,
  type PricedNetwork,
  type Scenario,
  standAlonePaid,
} from '@regraft/domain';
import type { Matroid, Problem } from '@regraft/solver';
import { sumOver } from '@regraft/solver/futures';
import { chosenIds } from '../document.ts';
import { askSolver, problemOf } from '../problem.ts';
import type { WorkOptions } from '../solution.ts';
import { flagged } from './links.ts';
import { traceSharing } from './sharing.ts';

export const MAX_NETWORKS = 8;

export const BACKUP_PRICINGS = ['by-stage', 'whole-life'] as const;
export type BackupPricing = (typeof BACKUP_PRICINGS)[number];

export const BACKUP_PRICING_LABELS: Record<BackupPricing, string> = {
  'by-stage': 'The main network pays its cost now, and a backup its later cost',
  'whole-life': 'Each network pays the cost now and the later cost of each of its links',
};

/** How many networks to plan, and how few links they may share. */
export interface BackupRequest {
  /** Left out: as few as the network allows. */
  maxShared?: number;
  /** The main network included. 2 unless given. */
  networks?: number;
  basis?: CostBasis;
  /** `by-stage` unless given: the main network pays only now, and the others only later. */
  pricing?: BackupPricing;
  /** False lets `rows` start at `maxShared`. The last shared links take by far the longest to part. */
  everyLimit?: boolean;
}

export interface BackupRow {
  maxShared: number;
  total: Amount;
}

/** Optimal, and passed by the certificate checker. */
export interface Backup {
  basis: CostBasis;
  pricing: BackupPricing;
  /** What the total leaves out. */
  notes: string[];
  maxShared: number;
  total: Amount;
  /** The count of links that are in all the networks. Existing links serve them all, and are not counted. */
  shared: number;
  /** Per network and link, 1 if it is used. */
  networks: Uint8Array[];
  costs: Amount[];
  /** Per link, 1 if no network can do without it. */
  unavoidable: Uint8Array;
  /** The least total for every limit, from the fewest shared links to the first count that costs nothing extra. */
  rows: BackupRow[];
}

export interface BackupDocument extends Omit<Backup, 'networks' | 'unavoidable' | 'notes'> {
  currency: string;
  provenOptimal: true;
  networks: string[][];
  sharedLinks: string[];
  unavoidable: string[];
  warnings: string[];
}

function checkRequest(maxShared: number, networks: number, pricing: BackupPricing): void {
  if (!Number.isInteger(networks) || networks < 2 || networks > MAX_NETWORKS) {
    const fix = `Give a whole number from 2 to ${MAX_NETWORKS}, the main network included.`;
    throw new InputError({ field: 'networks', message: `Cannot plan ${counted(networks, 'network')}.`, fix });
  }
  if (!Number.isSafeInteger(maxShared) || maxShared < 0) {
    const message = `${maxShared} is not a number of shared links.`;
    throw new InputError({ field: 'maxShared', message, fix: 'Give a whole number, 0 or more.' });
  }
  if (BACKUP_PRICINGS.includes(pricing)) return;
  throw new InputError({
    field: 'pricing',
    message: `There is no pricing "${pricing}".`,
    fix: `Use ${BACKUP_PRICINGS.join(' or ')}.`,
  });
}

/** What a link costs in the main network, and in each of the others. */
export function backupCosts(
  network: PricedNetwork,
  { basis, pricing }: Pick<Backup, 'basis' | 'pricing'>,
): [main: Float64Array, others: Float64Array] {
  const later = laterCosts(network, basis);
  if (pricing === 'by-stage') return [network.costs.now, later];
  const wholeLife = network.costs.now.map((cost, link) => cost + later[link]);
  return [wholeLife, wholeLife];
}

/** Per link, 1 if every forest holds it. */
function bridgesOf(matroid: Matroid): Uint8Array {
  const forest = matroid.minimumBasis(new Float64Array(matroid.size));
  const cut = new Int32Array(matroid.size);
  return forest.members.map((flag, link) => Number(flag === 1 && forest.cocircuit(link, cut) === 0));
}

function unavoidableLinks({ first, second }: Problem): Uint8Array {
  const now = bridgesOf(first.matroid);
  const later = second.matroid === first.matroid ? now : bridgesOf(second.matroid);
  return now.map((flag, link) => flag & later[link]);
}

/** "At least 10 links must be shared", and why. */
export function describeFewestShared(fewest: number, unavoidable: Uint8Array): string {
  if (fewest === 0) return 'The networks can do without any shared link.';
  const bridges = flagged(unavoidable).length;
  const tooFew = 'there are too few candidate links to go round';
  const start = `In this network at least ${counted(fewest, 'link')} must be shared`;
  if (bridges === 0) return `${start}, because ${tooFew}.`;
  return `${start}: ${counted(bridges, 'has', 'have')} no alternative at all${bridges < fewest ? `, and elsewhere ${tooFew}` : ''}.`;
}

/** The cheapest main network and backups with few links common to all, proven optimal. */
export function planBackup(network: PricedNetwork, request: BackupRequest, options: WorkOptions = {}): Backup {
  const { networks: count = 2, basis = 'worst', pricing = 'by-stage', everyLimit = true } = request;
  checkRequest(request.maxShared ?? 0, count, pricing);
  const { first, second } = problemOf(network, basis);
  const [main, others] = backupCosts(network, { basis, pricing });
  const problem = { first: { ...first, costs: main }, second: { ...second, costs: others } };
  const downTo = everyLimit ? 0 : (request.maxShared ?? 0);
  const sharing = askSolver(() => traceSharing(problem, count, downTo, options));
  const rows = sharing.rows.map(({ atMost, total }) => ({ maxShared: atMost, total: amountOfUnits(network, total) }));
  const { maxShared = rows[0].maxShared } = request;
  const unavoidable = unavoidableLinks(problem);
  if (maxShared < rows[0].maxShared) {
    const asked = `No ${count} networks share at most ${counted(maxShared, 'link')}.`;
    throw new InfeasibleError(`${asked} ${describeFewestShared(rows[0].maxShared, unavoidable)}`);
  }
  // Beyond the last row, sharing more saves nothing.
  const networks = askSolver(() => sharing.networksAt(Math.min(maxShared, rows[rows.length - 1].maxShared)));
  const costs = networks.map((links, place) =>
    amountOfUnits(network, sumOver(links, problem[place === 0 ? 'first' : 'second'].costs)),
  );
  const shared = flagged(sharedLinks({ networks })).length;
  const notes = hasSwitchingCosts(network)
    ? ['The costs to add and to retire a link play no part in a backup, since no link is swapped.']
    : [];
  if (standAlonePaid(network.alone) !== 0n)
    notes.push('The total is that of the networks, without what the sites that stand alone pay.');
  return { basis, pricing, notes, maxShared, total: addAmounts(...costs), shared, networks, costs, unavoidable, rows };
}

/** Per link, 1 if it is in all the networks. */
export function sharedLinks({ networks }: Pick<Backup, 'networks'>): Uint8Array {
  return networks[0].map((_, link) => Number(networks.every((links) => links[link])));
}

/** "Main", then "Backup", or "Backup 1", "Backup 2" and so on. */
export function networkLabels({ networks }: Backup): string[] {
  return networks.map((_, place) => (place === 0 ? 'Main' : `Backup${networks.length > 2 ? ` ${place}` : ''}`));
}

export function backupDocument(
  scenario: Scenario,
  network: PricedNetwork,
  { notes, ...backup }: Backup,
): BackupDocument {
  return {
    ...backup,
    currency: scenario.settings.currency,
    provenOptimal: true,
    networks: backup.networks.map((links) => chosenIds(scenario, links)),
    sharedLinks: chosenIds(scenario, sharedLinks(backup)),
    unavoidable: chosenIds(scenario, backup.unavoidable),
    warnings: [...network.warnings.map(({ message }) => message), ...notes],
  };
}
