import {
  type Amount,
  type CostBasis,
  curveText,
  type DerivedRate,
  derivedRates,
  type PricedNetwork,
  type Scenario,
  unitsPerMoney,
} from '@regraft/domain';
import type { Certificate, Line } from '@regraft/solver';
import { type Saving, savingOf } from './ordinary.ts';
import type { Plan, TotalParts } from './plan.ts';
import { isProven } from './proof.ts';
import { planPaidTwiceKm, planWarnings, type Quantities, quantitiesOf } from './quantities.ts';
import { type SitesDocument, sitesDocument } from './sites/sites-document.ts';
import type { FrontierRow } from './summary.ts';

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
export interface PlanDocument extends SitesDocument {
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
  /** Links, kilometres and cost: built now, added later and retired. */
  quantities?: Quantities;
  /** Where links are routed: the length that two of the plan's links share. */
  paidTwiceKm?: number;
  /** Where money over time prices the links. */
  rates?: DerivedRate[];
  /** The network that is cheapest now, changed only where the rules force it. */
  ordinary?: Pick<Plan, 'total' | 'swaps' | 'parts'>;
  /** Against the ordinary plan. */
  saving?: Omit<Saving, 'ordinary'>;
}

/** The ids of the links that a plan's `now` or `later` marks. */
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

export function ordinaryDocument({ total, swaps, parts }: Plan): PlanDocument['ordinary'] {
  return { total, swaps, parts };
}

function comparison({ ordinary, ...saving }: Saving): Pick<PlanDocument, 'ordinary' | 'saving'> {
  return { ordinary: ordinaryDocument(ordinary), saving };
}

/** A plan as JSON. Given the `rows` of its frontier, it also holds the ordinary plan and the saving. */
export function planDocument(
  scenario: Scenario,
  network: PricedNetwork,
  plan: Plan,
  rows?: readonly FrontierRow[],
): PlanDocument {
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
    ...(rows && comparison(savingOf(network, plan, rows))),
    quantities: quantitiesOf(scenario, plan, network),
    paidTwiceKm: planPaidTwiceKm(scenario, plan),
    rates: derivedRates(scenario.settings),
    warnings: [...network.warnings, ...planWarnings(scenario, network, plan)].map(({ message }) => message),
    now: chosenIds(scenario, plan.now),
    later: chosenIds(scenario, plan.later),
    ...sitesDocument(scenario, network, plan),
    certificate: provenOptimal ? certificateDocument(scenario, network, plan.certificate) : null,
  };
}
