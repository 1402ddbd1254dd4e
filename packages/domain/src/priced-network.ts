import { blockedSiteWarnings } from './blocked-zones.ts';
import { type CostColumns, costWarnings, type GatheredCosts, gatherCosts } from './cost-columns.ts';
import { demandWarnings } from './demand.ts';
import type { Warning } from './errors.ts';
import { type Amount, MAX_COST, MAX_DECIMALS, roundHalfAway } from './money.ts';
import { findParts, partWarnings } from './parts.ts';
import type { CostBasis, Scenario } from './scenario.ts';
import { type StandAlone, standAloneCosts, standAlonePaid } from './stand-alone.ts';
import { chargeCutOffSites } from './supply.ts';
import { type Topology, topologyOf } from './topology.ts';
import { counted, listSome } from './words.ts';

/** A scenario as numbers: all that a plan depends on. Plain data, so that it crosses threads. */
export interface PricedNetwork extends Topology {
  /** The decimals that costs keep. */
  decimals: number;
  /** Integers, in halves of the last decimal, so that the midpoint of an interval is one too. */
  costs: CostColumns;
  /** In the same units. Left out if no site is optional. */
  alone?: StandAlone;
  partCount: number;
  warnings: Warning[];
}

/** Checks a scenario and works out every link's costs. Throws an `InputError` that names what is wrong. */
export function priceNetwork(scenario: Scenario): PricedNetwork {
  const topology = topologyOf(scenario);
  return networkOf(scenario, topology, gatherCosts(scenario, topology));
}

/** Takes over the columns, and turns them into units. */
export function networkOf(scenario: Scenario, topology: Topology, { columns, doubts }: GatheredCosts): PricedNetwork {
  const warnings = costWarnings(scenario, doubts);
  const alone = standAloneCosts(scenario, warnings);
  const { decimals, rounded } = scaleToUnits(Object.values(columns).concat(alone ? [alone.now, alone.later] : []));
  fillExpected(columns);
  const parts = findParts(topology);
  warnings.push(
    ...roundingWarning(rounded, decimals),
    ...demandWarnings(scenario),
    ...loopWarning(scenario, topology),
    ...blockedSiteWarnings(scenario),
    ...partWarnings(scenario, topology, parts),
    ...(alone ? chargeCutOffSites(scenario, topology, alone) : []),
  );
  return { ...topology, decimals, costs: columns, ...(alone && { alone }), partCount: parts.count, warnings };
}

/** An expected cost that was not given is the midpoint. */
export function fillExpected({ low, high, expected }: CostColumns): void {
  for (let i = 0; i < expected.length; i++) if (Number.isNaN(expected[i])) expected[i] = (low[i] + high[i]) / 2;
}

/** How many of the solver's units make one of money. */
export function unitsPerMoney({ decimals }: Pick<PricedNetwork, 'decimals'>): number {
  return 2 * 10 ** decimals;
}

export function amountOfUnits({ decimals }: Pick<PricedNetwork, 'decimals'>, units: number | bigint): Amount {
  return { units: BigInt(units) * 5n, decimals: decimals + 1 };
}

/** The part of every total that no choice of links changes. */
export function aloneTotal(network: PricedNetwork): Amount {
  return amountOfUnits(network, standAlonePaid(network.alone));
}

export function laterCosts({ costs }: PricedNetwork, basis: CostBasis): Float64Array {
  return { worst: costs.high, expected: costs.expected, best: costs.low }[basis];
}

export function hasSwitchingCosts({ costs }: PricedNetwork): boolean {
  return largestSize(costs.add) > 0 || largestSize(costs.drop) > 0;
}

/** Turns money into units, in place, with as many decimals as the amounts need and their size allows. NaN stays. */
export function scaleToUnits(columns: Float64Array[]): { decimals: number; rounded: number } {
  let decimals = columns.reduce((least, column) => decimalsFor(column, least), 0);
  const largest = Math.max(0, ...columns.map(largestSize));
  while (decimals > 0 && largest * 10 ** decimals > MAX_COST) decimals--;
  return { decimals, rounded: columns.reduce((sum, column) => sum + scaleTo(decimals, column), 0) };
}

function decimalsFor(column: Float64Array, least: number): number {
  let decimals = least;
  let power = 10 ** decimals;
  for (let i = 0; i < column.length; i++) {
    const size = Math.abs(column[i]);
    while (size > 0 && decimals < MAX_DECIMALS && Math.round(size * power) / power !== size) power = 10 ** ++decimals;
  }
  return decimals;
}

/** NaN is passed over. */
export function largestSize(column: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < column.length; i++) if (Math.abs(column[i]) > largest) largest = Math.abs(column[i]);
  return largest;
}

/** Turns money into units, in place, and returns how many were rounded. */
export function scaleTo(decimals: number, column: Float64Array): number {
  const power = 10 ** decimals;
  let rounded = 0;
  for (let i = 0; i < column.length; i++) {
    if (Number.isNaN(column[i])) continue;
    const digits = roundHalfAway(column[i] * power);
    if (digits / power !== column[i]) rounded++;
    column[i] = 2 * digits;
  }
  return rounded;
}

export function roundingWarning(rounded: number, decimals: number): Warning[] {
  if (rounded === 0) return [];
  const reason =
    decimals === MAX_DECIMALS ? 'the most that is kept' : 'since the largest cost may have 14 digits in all';
  const message = `Rounded ${counted(rounded, 'cost')} to ${counted(decimals, 'decimal')}, ${reason}.`;
  return [{ code: 'rounded', message }];
}

function loopWarning({ links }: Scenario, { from, to }: Topology): Warning[] {
  const loops: string[] = [];
  for (let i = 0; i < from.length; i++) if (from[i] === to[i]) loops.push(links[i].id);
  if (loops.length === 0) return [];
  const message = `Found ${counted(loops.length, 'link')} from a site to itself (${listSome(loops)}). Such a link is kept, and chosen only if required.`;
  return [{ code: 'loops', message }];
}
