import {
  amountText,
  amountToNumber,
  BASES,
  compareAmounts,
  counted,
  InputError,
  indexById,
  type PricedNetwork,
  parseAmount,
  parseCurve,
  type Scenario,
  type Stage,
  unitsPerMoney,
  VerificationError,
} from '@regraft/domain';
import { costPlan, type Goal, type Plan } from './plan.ts';
import type { PlanExport } from './plan-export.ts';
import { type Fields, isFields, PLAN_FILE_FIX, parsePlanFile, readStage } from './plan-file.ts';
import { problemOf } from './problem.ts';
import { checkProof, type ProvenPlan } from './proof.ts';
import { withJoinsOf } from './sites/joins.ts';
import { ARRIVED_LABEL, networkToVerify } from './uncertainty/recovery.ts';

/** A plan that states no goal is checked against a budget of its own swaps. */
export function readGoal({ goal: stated, swaps }: Fields, file?: string): Goal {
  const goal = stated ?? { swaps };
  const isCount = (value: unknown): value is number => Number.isSafeInteger(value);
  if (isFields(goal) && Object.keys(goal).length === 1) {
    if (isCount(goal.swaps)) return { swaps: goal.swaps };
    if (isCount(goal.exactSwaps)) return { exactSwaps: goal.exactSwaps };
    if (typeof goal.penalty === 'string') return { penalty: parseCurve(goal.penalty) };
  }
  throw new InputError({
    file,
    message: 'The plan\'s "goal" is none of swaps, exactSwaps and penalty.',
    fix: PLAN_FILE_FIX,
  });
}

/** `place` goes before each reason. */
export function checkClaims(fields: Fields, plan: Pick<Plan, 'total' | 'swaps' | 'parts'>, place = ''): void {
  const total = typeof fields.total === 'string' ? parseAmount(fields.total) : undefined;
  if (!total || compareAmounts(total, plan.total) !== 0) {
    const stated = total ? `a total of ${amountText(total)}` : 'no total';
    throw new VerificationError(
      `${place}The plan states ${stated}, but its links add up to ${amountText(plan.total)} at these costs.`,
    );
  }
  if (fields.swaps !== undefined && fields.swaps !== plan.swaps) {
    throw new VerificationError(
      `${place}The plan states ${JSON.stringify(fields.swaps)} swaps, but it makes ${counted(plan.swaps, 'swap')}.`,
    );
  }
  for (const [part, amount] of Object.entries(plan.parts)) {
    const stated = isFields(fields.parts) ? fields.parts[part] : undefined;
    if (stated === undefined || stated === amountToNumber(amount)) continue;
    throw new VerificationError(
      `${place}The plan states ${JSON.stringify(stated)} for the part "${part}" of its total, which is ${amountText(amount)}.`,
    );
  }
}

/** Back to link positions and this network's units. Whatever is malformed is left for the checker to refuse. */
function solverCertificate({ links }: Scenario, network: PricedNetwork, certificate: unknown): unknown {
  if (!isFields(certificate)) throw new VerificationError('The plan has no certificate, so nothing proves it optimal.');
  const index = indexById(links);
  const rescale = unitsPerMoney(network) / Number(certificate.unitsPerMoney);
  const inUnits = (value: unknown): unknown => (typeof value === 'number' ? Math.round(value * rescale) : value);
  const toLine = (line: unknown): unknown => {
    if (!isFields(line) || !Array.isArray(line.links) || !Array.isArray(line.prices)) return line;
    const { prices } = line;
    // A link that has since been removed needs no price: the bound holds for any prices at all.
    const priced = line.links
      .flatMap((id, i) => (index.has(id) ? [{ element: index.get(id) ?? 0, price: inUnits(prices[i]) }] : []))
      .sort((a, b) => a.element - b.element);
    return {
      slope: inUnits(line.slope),
      elements: priced.map(({ element }) => element),
      prices: priced.map(({ price }) => price),
    };
  };
  const toLines = (lines: unknown): unknown => (Array.isArray(lines) ? lines.map(toLine) : lines);
  return { version: certificate.version, lines: toLines(certificate.lines), limits: toLines(certificate.limits) };
}

/** Accepts the JSON of a plan only if it is feasible, adds up and is proven optimal. It never runs the search. */
export function verifyPlan(
  scenario: Scenario,
  planned: PricedNetwork,
  text: string,
  file?: string,
): ProvenPlan & { isRecovery: boolean } {
  const fields = parsePlanFile(text, file);
  const chosen = withJoinsOf(scenario, planned, fields);
  const { plan, network } = verifyFields(chosen.scenario, chosen.network, fields, file);
  return Object.assign(plan, { isRecovery: network !== chosen.network });
}

export function verifyFields(
  scenario: Scenario,
  planned: PricedNetwork,
  fields: Fields,
  file?: string,
): PlanExport & { plan: ProvenPlan } {
  if (fields.setback !== undefined)
    throw new VerificationError('This plan has bounds and no proof, so it cannot be verified.');
  const network = networkToVerify(scenario, planned, fields);
  const basis = BASES.find((name) => name === (fields.basis ?? 'worst'));
  if (!basis)
    throw new InputError({ file, message: `The plan's "basis" is none of ${BASES.join(', ')}.`, fix: PLAN_FILE_FIX });
  const stage = (name: Stage): Uint8Array => {
    const chosen = readStage(scenario, network, name, fields[name]);
    if (typeof chosen === 'string') throw new VerificationError(chosen);
    return chosen;
  };
  const plan = costPlan(network, basis, readGoal(fields, file), { now: stage('now'), later: stage('later') });
  checkClaims(fields, plan);
  const certificate = solverCertificate(scenario, network, fields.certificate);
  const proven = checkProof(
    network,
    problemOf(network, basis),
    plan,
    certificate,
    (link) => `link "${scenario.links[link].id}"`,
  );
  return { scenario, network, plan: proven, laterLabel: network === planned ? undefined : ARRIVED_LABEL };
}
