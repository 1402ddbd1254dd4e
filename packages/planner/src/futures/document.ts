/** A plan for several futures as JSON, and its check. */
import {
  type Amount,
  amountText,
  amountToNumber,
  compareAmounts,
  counted,
  curveText,
  type Events,
  type Future,
  InputError,
  indexById,
  type PricedNetwork,
  parseAmount,
  type Scenario,
  type Stage,
  unitsPerMoney,
  VerificationError,
} from '@regraft/domain';
import type { Bound, Line } from '@regraft/solver';
import { chosenIds, type PlanDocument } from '../document.ts';
import type { TotalParts } from '../plan.ts';
import { type Fields, isEvents, isFields, isIdList, PLAN_FILE_FIX, parsePlanFile, readStage } from '../plan-file.ts';
import { DISTRIBUTIONS } from '../uncertainty/draws.ts';
import { flagged } from '../uncertainty/links.ts';
import { swapsOf } from '../uncertainty/recovery.ts';
import { checkClaims, readGoal } from '../verify.ts';
import type { Draw } from './draw.ts';
import { futuresWarnings } from './export.ts';
import { type Criterion, type FuturesModel, modelOf } from './model.ts';
import { confirm, type FuturesPlan } from './plan.ts';
import { type FuturesAnswer, RIVALS, type RivalKind } from './search.ts';
import { mostSwaps, worthOfKnowing } from './summary.ts';
import { laterAcross } from './tally.ts';

/** The solver's `Bound`, with a price for each of the certificate's `links`, so that it holds in any order of reading. */
type DocumentBound =
  | { lines: { slope: number; prices: number[] }[]; weights?: number[]; isLimit?: true }
  | { link: string; within: DocumentBound; without: DocumentBound };

export interface FutureDocument {
  name: string;
  /** Scaled, so that the weights add up to 1. */
  weight: number;
  total: Amount;
  swaps: number;
  parts: TotalParts;
  drop: string[];
  add: string[];
  later: string[];
  /** The least total if this future were known before building. */
  foresight: Amount;
  /** The future as it was given, unless it was drawn. */
  given?: Events & { weight: number };
}

/** A plan for several futures, as JSON holds it. */
export interface FuturesDocument
  extends Pick<PlanDocument, 'total' | 'goal' | 'currency' | 'parts' | 'provenOptimal' | 'warnings' | 'now'>,
    Record<RivalKind, { total: Amount | null; futures: { total: Amount | null; swaps: number }[] }> {
  lowerBound: Amount;
  gap: number | null;
  criterion: Criterion;
  /** The most that any future makes. */
  swaps: number;
  /** As in the build plan: `now`, less what any future drops, and with what any adds. */
  later: string[];
  draw?: Draw;
  foresight: { total: Amount; worth: Amount };
  futures: FutureDocument[];
  certificate: {
    version: 1;
    unitsPerMoney: number;
    scale: number;
    charges: number[];
    links: string[];
    bound: DocumentBound;
  };
}

function boundDocument(bound: Bound, ids: string[]): DocumentBound {
  if ('element' in bound) {
    return {
      link: ids[bound.element],
      within: boundDocument(bound.within, ids),
      without: boundDocument(bound.without, ids),
    };
  }
  const dense = ({ slope, elements, prices }: Line): { slope: number; prices: number[] } => {
    const all = ids.map(() => 0);
    for (let i = 0; i < elements.length; i++) all[elements[i]] = prices[i];
    return { slope, prices: all };
  };
  return { ...bound, lines: bound.lines.map(dense) };
}

/** As `regraft solve --futures --format json` writes it. Write it with `exactJson`. */
export function futuresDocument(scenario: Scenario, answer: FuturesAnswer): FuturesDocument {
  const { network, now, total, lowerBound, gap, criterion, goal, draw, rivals, foresight } = answer;
  const { version, scale, charges, bound } = answer.certificate;
  const model = modelOf(scenario, network, answer);
  const ids = scenario.links.map(({ id }) => id);
  const [ordinary, worst, expected] = RIVALS.map((kind) => ({
    total: rivals[kind].total ?? null,
    futures: rivals[kind].futures.map((own) => ({ ...own, total: own.total ?? null })),
  }));
  const futures = answer.futures.map(({ name, weight, total, swaps, parts, later }, future): FutureDocument => {
    const { drop, add } = swapsOf({ now, later });
    const { weight: written, links, zones, absentSites } = model.futures[future];
    return {
      ...{ name, weight, total, swaps, parts, foresight: foresight.futures[future] },
      drop: drop.map((link) => ids[link]),
      add: add.map((link) => ids[link]),
      later: chosenIds(scenario, later),
      given: draw ? undefined : { weight: written, links, zones, absentSites },
    };
  });
  return {
    ...{ total, lowerBound, gap: gap ?? null, provenOptimal: gap === 0, criterion, draw },
    goal: 'penalty' in goal ? { penalty: curveText(goal.penalty) } : goal,
    swaps: mostSwaps(answer),
    currency: scenario.settings.currency,
    parts: answer.parts,
    ...{ ordinary, worst, expected },
    foresight: { total: foresight.total, worth: worthOfKnowing(answer) },
    warnings: futuresWarnings(scenario, answer).map(({ message }) => message),
    now: chosenIds(scenario, now),
    later: chosenIds(scenario, laterAcross(now, answer.futures)),
    futures,
    certificate: {
      version,
      unitsPerMoney: unitsPerMoney(network),
      scale,
      charges,
      links: ids,
      bound: boundDocument(bound, ids),
    },
  };
}

/** The checker takes no deeper tree either. */
const DEEPEST_SPLIT = 1000;

/** Back to link positions. Whatever is malformed is left for the checker to refuse. */
function solverCertificate({ links }: Scenario, { network }: FuturesModel, certificate: unknown): unknown {
  if (!isFields(certificate) || !isIdList(certificate.links)) {
    throw new VerificationError('The plan has no certificate, so nothing proves its bound.');
  }
  if (certificate.unitsPerMoney !== unitsPerMoney(network)) {
    throw new VerificationError('The certificate is for costs with other decimals than these.');
  }
  const index = indexById(links);
  // A link that has since been removed needs no price: the bound holds for any prices at all.
  const known = certificate.links.flatMap((id, at) => (index.has(id) ? { at, element: index.get(id) } : []));
  const elements = known.map(({ element }) => element);
  const toLine = (line: unknown): unknown => {
    if (!isFields(line) || !Array.isArray(line.prices)) return line;
    const { slope, prices } = line;
    return { slope, elements, prices: known.map(({ at }) => prices[at]) };
  };
  const toBound = (bound: unknown, depth: number): unknown => {
    if (!isFields(bound) || depth > DEEPEST_SPLIT) return undefined;
    const { link, within, without, lines, weights, isLimit } = bound;
    if (typeof link !== 'string') return { lines: Array.isArray(lines) ? lines.map(toLine) : lines, weights, isLimit };
    return { element: index.get(link), within: toBound(within, depth + 1), without: toBound(without, depth + 1) };
  };
  return { ...certificate, bound: toBound(certificate.bound, 0) };
}

function isDraw(value: unknown): value is Draw {
  return (
    isFields(value) && typeof value.byZone === 'boolean' && DISTRIBUTIONS.some((name) => name === value.distribution)
  );
}

/** The scenario's futures in the plan's order, or the plan's own if the scenario has none. */
function futuresToCheck({ futures }: Scenario, listed: Fields[]): Future[] {
  if (!futures?.length) {
    return listed.map(({ name, given }, i) => {
      if (isEvents(given) && typeof given.weight === 'number')
        return { ...given, id: `F${i + 1}`, name: String(name), weight: given.weight };
      throw new VerificationError(`The plan does not say what happens in the future ${JSON.stringify(name)}.`);
    });
  }
  if (futures.length !== listed.length) {
    throw new VerificationError(
      `The plan is for ${counted(listed.length, 'future')}, and not for these ${futures.length}.`,
    );
  }
  const left = [...futures];
  return listed.map(({ name }) => {
    const at = left.findIndex((future) => future.name === name);
    if (at < 0)
      throw new VerificationError(`The plan is for a future ${JSON.stringify(name)}, which is not among these.`);
    return left.splice(at, 1)[0];
  });
}

/** A list that follows from the networks may be left out, but not misstated. */
function checkList({ links }: Scenario, fields: Fields, name: string, positions: number[], place = ''): void {
  const stated = fields[name];
  const ids = new Set(positions.map((link) => links[link].id));
  if (stated === undefined || (isIdList(stated) && stated.length === ids.size && stated.every((id) => ids.delete(id))))
    return;
  throw new VerificationError(`${place}The plan's list "${name}" is not what its networks give.`);
}

function checkBounds({ lowerBound, gap, provenOptimal }: Fields, plan: FuturesPlan): void {
  const stated = typeof lowerBound === 'string' ? parseAmount(lowerBound) : undefined;
  const proves = `its certificate proves ${amountText(plan.lowerBound)}`;
  if (!stated || compareAmounts(stated, plan.lowerBound) > 0) {
    throw new VerificationError(
      `The plan states ${stated ? `a lower bound of ${amountText(stated)}` : 'no lower bound'}, but ${proves}.`,
    );
  }
  if ((provenOptimal && plan.gap !== 0) || (typeof gap === 'number' && !(gap >= (plan.gap ?? Number.NaN)))) {
    throw new VerificationError(
      `The plan states a smaller gap than there is: its total is ${amountToNumber(plan.total)}, and ${proves}.`,
    );
  }
}

/** Accepts the fields of a `FuturesDocument` only if the checker confirms its swaps, totals and bound. */
export function verifyFuturesFields(
  given: Scenario,
  network: PricedNetwork,
  fields: Fields,
  file?: string,
): { scenario: Scenario; plan: FuturesPlan } {
  const { futures: listed, criterion, draw } = fields;
  if (
    !Array.isArray(listed) ||
    listed.length === 0 ||
    !listed.every(isFields) ||
    !(draw === undefined || isDraw(draw))
  ) {
    throw new InputError({ file, message: 'The plan\'s "futures" or "draw" are damaged.', fix: PLAN_FILE_FIX });
  }
  const scenario = draw ? given : { ...given, futures: futuresToCheck(given, listed) };
  const model = modelOf(scenario, network, { goal: readGoal(fields, file), criterion: criterion as Criterion, draw });
  if (model.futures.length !== listed.length)
    throw new VerificationError('The plan does not list every future that it draws.');
  const stage = (own: PricedNetwork, name: Stage, ids: unknown, place: string): Uint8Array => {
    const chosen = readStage(scenario, own, name, ids);
    if (typeof chosen === 'string') throw new VerificationError(place + chosen);
    return chosen;
  };
  const places = model.futures.map(({ name }) => `In the future "${name}": `);
  const plan = confirm(scenario, model, {
    first: stage(model.network, 'now', fields.now, ''),
    seconds: model.futures.map((future, i) => stage(future.network, 'later', listed[i].later, places[i])),
    certificate: solverCertificate(scenario, model, fields.certificate),
  });
  for (const [i, outcome] of plan.futures.entries()) {
    checkClaims(listed[i], outcome, places[i]);
    const { drop, add } = swapsOf({ now: plan.now, later: outcome.later });
    checkList(scenario, listed[i], 'drop', drop, places[i]);
    checkList(scenario, listed[i], 'add', add, places[i]);
    if (Math.abs(Number(listed[i].weight) - outcome.weight) > 1e-9) {
      throw new VerificationError(
        `${places[i]}The plan states a weight of ${listed[i].weight}, which is ${outcome.weight}.`,
      );
    }
  }
  checkClaims(fields, { ...plan, swaps: mostSwaps(plan) });
  checkList(scenario, fields, 'later', flagged(laterAcross(plan.now, plan.futures)));
  checkBounds(fields, plan);
  return { scenario, plan };
}

/** Checks the JSON of a plan for several futures without searching. A scenario with no futures takes the plan's. */
export function verifyFutures(scenario: Scenario, network: PricedNetwork, text: string, file?: string): FuturesPlan {
  return verifyFuturesFields(scenario, network, parsePlanFile(text, file), file).plan;
}
