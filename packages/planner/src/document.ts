import {
  type Amount,
  type CostBasis,
  curveText,
  type PricedNetwork,
  type Scenario,
  unitsPerMoney,
} from '@regraft/domain';
import type { Certificate, Line } from '@regraft/solver';
import type { Plan, TotalParts } from './plan.ts';
import { isProven } from './proof.ts';

/** A line of the solver's certificate with its links named, so that it holds in whatever order they are read. */
export interface DocumentLine {
  slope: number;
  links: string[];
  prices: number[];
}

export interface DocumentCertificate {
  version: Certificate['version'];
  /** Slopes and prices are whole numbers of units. */
  unitsPerMoney: number;
  lines: DocumentLine[];
  limits: DocumentLine[];
}

/** A plan as `regraft solve --format json` writes it. Write it with `exactJson`. */
export interface PlanDocument {
  total: Amount;
  swaps: number;
  basis: CostBasis;
  goal: { swaps: number } | { exactSwaps: number } | { penalty: string };
  currency: string;
  parts: TotalParts;
  provenOptimal: boolean;
  warnings: string[];
  now: string[];
  later: string[];
  certificate: DocumentCertificate | null;
}

export function chosenIds({ links }: Scenario, chosen: Uint8Array): string[] {
  return links.filter((_, link) => chosen[link]).map(({ id }) => id);
}

export function certificateDocument(
  { links }: Scenario,
  network: PricedNetwork,
  { version, lines, limits }: Certificate,
): DocumentCertificate {
  const named = ({ slope, elements, prices }: Line): DocumentLine => ({
    slope,
    links: elements.map((link) => links[link].id),
    prices,
  });
  return { version, unitsPerMoney: unitsPerMoney(network), lines: lines.map(named), limits: limits.map(named) };
}

export function planDocument(scenario: Scenario, network: PricedNetwork, plan: Plan): PlanDocument {
  const { total, swaps, basis, goal, parts } = plan;
  const provenOptimal = isProven(network, plan);
  return {
    total,
    swaps,
    basis,
    goal: 'penalty' in goal ? { penalty: curveText(goal.penalty) } : goal,
    currency: scenario.settings.currency,
    parts,
    provenOptimal,
    warnings: network.warnings.map(({ message }) => message),
    now: chosenIds(scenario, plan.now),
    later: chosenIds(scenario, plan.later),
    certificate: provenOptimal ? certificateDocument(scenario, network, plan.certificate) : null,
  };
}
