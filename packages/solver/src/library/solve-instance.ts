import { checkPlan } from '../checker/check.ts';
import { type Amounts, overlapOf, totalOf } from './amounts.ts';
import { Field } from './instance/field.ts';
import { readInstance, type Task } from './instance/read-instance.ts';
import { baseSizeOf } from './instance/read-structures.ts';
import type {
  InfeasibleAnswer,
  Instance,
  InstanceAnswer,
  InstanceOptions,
  Method,
  Selection,
} from './instance/types.ts';
import { constraintOf, type Finding, isPair, METHODS, problemOf } from './methods.ts';
import { allows, areMatroids, cheapestBases } from './structure.ts';

const TOO_FINE =
  'The amounts are too large for the integer solver to prove the last digits. Count in larger units for a proof.';

interface Solved {
  readonly method: InstanceAnswer['method'];
  readonly finding: Finding;
}

/**
 * Finds one base of each structure, of least total cost, under a constraint on their overlap.
 * Rejects a malformed instance with an `InvalidProblemError` that names the field.
 */
export async function solveInstance(instance: Instance, options: InstanceOptions = {}): Promise<InstanceAnswer> {
  const settings = new Field(options, 'options');
  settings.keys(['method', 'timeLimit']);
  const deadline = performance.now() + 1000 * readTimeLimit(settings.get('timeLimit'));
  const task = readInstance(instance);
  const asked = settings.get('method');
  const method = asked.isGiven ? readMethod(asked, task) : fastestMethod(task);
  const shortcut = method === 'mip' && (await avoidSearch(task, asked.isGiven, deadline));
  const answer = answerOf(task, shortcut || { method, finding: await METHODS[method].solve(task, deadline) });
  if (answer.status === 'limit' && performance.now() < deadline) answer.warnings.push(TOO_FINE);
  return answer;
}

/** Checks an optimal answer for two matroids by its certificate, without solving again. It trusts nothing in the answer. */
export function verifyAnswer(
  instance: Instance,
  answer: InstanceAnswer,
): { proven: true } | { proven: false; reason: string } {
  const task = readInstance(instance);
  if (!isPair(task) || !areMatroids(task.structures) || answer.status !== 'optimal' || !answer.certificate) {
    return { proven: false, reason: 'Only an optimum of the primal-dual method for two matroids has a certificate.' };
  }
  const { bases, certificate } = answer;
  const isFlags = (base: number[]): boolean =>
    Array.isArray(base) && base.every((amount) => amount === 0 || amount === 1);
  if (bases?.length !== 2 || !bases.every(isFlags))
    return { proven: false, reason: 'The bases are not two lists of 0 and 1.' };
  const [first, second] = bases.map((base) => Uint8Array.from(base));
  const verdict = checkPlan(problemOf(task), { first, second, certificate, constraint: constraintOf(task) });
  if (!verdict.proven) return verdict;
  const { total, exactTotal } = task.scale.totalOf(verdict.total + (task.penalty?.(verdict.swaps)?.numerator ?? 0n));
  if (answer.total === total && (answer.exactTotal ?? exactTotal) === exactTotal && answer.overlap === verdict.overlap)
    return { proven: true };
  return {
    proven: false,
    reason: `The bases have a total of ${exactTotal} and an overlap of ${verdict.overlap}, which the answer misstates.`,
  };
}

function readTimeLimit(field: Field): number {
  const { value = Number.POSITIVE_INFINITY } = field;
  return typeof value === 'number' && value >= 0 ? value : field.expected('a number of seconds, 0 or more');
}

function methodsFor(task: Task): Method[] {
  return (Object.keys(METHODS) as Method[]).filter((method) => METHODS[method].takes(task));
}

function fastestMethod(task: Task): Method {
  return methodsFor(task)[0];
}

function readMethod(field: Field, task: Task): Method {
  const method = field.oneOf(Object.keys(METHODS) as Method[]);
  if (METHODS[method].takes(task)) return method;
  const fact = `${method} is for ${METHODS[method].scope}`;
  return new Field(method, 'The method').fail(fact, `For this instance use ${methodsFor(task).join(' or ')}`);
}

/** Many instances of the NP-hard cases are settled by the cheapest bases, by their sizes, or by one side of an equality. */
async function avoidSearch(task: Task, isSearchAsked: boolean, deadline: number): Promise<Solved | undefined> {
  const { structures, range } = task;
  if (structures.some((structure) => baseSizeOf(structure) < range.least))
    return { method: 'greedy', finding: { status: 'infeasible' } };
  const bases = cheapestBases(structures);
  const overlap = overlapOf(bases);
  if (allows(range, overlap)) return { method: 'greedy', finding: { status: 'optimal', bases } };
  const side = overlap < range.least ? { most: Number.POSITIVE_INFINITY } : { least: 0 };
  const relaxed = { ...task, range: { ...range, ...side } };
  const method = fastestMethod(relaxed);
  if (method === 'mip' || isSearchAsked) return undefined;
  const finding = await METHODS[method].solve(relaxed, deadline);
  return finding.status === 'optimal' && !allows(range, overlapOf(finding.bases)) ? undefined : { method, finding };
}

function answerOf(task: Task, { method, finding }: Solved): InstanceAnswer {
  const { scale } = task;
  const common = { method, warnings: scale.warnings };
  if (finding.status === 'infeasible') {
    const { feasible = {} } = finding;
    return {
      status: 'infeasible',
      feasible,
      reason: `No bases have ${task.demand}.${rangeInWords(feasible)}`,
      ...common,
    };
  }
  if (finding.status === 'limit') {
    const { bases, bound } = finding;
    return {
      status: 'limit',
      ...(bases && selectionOf(task, bases)),
      bound: scale.numberOf(bound),
      exactBound: scale.textOf(bound),
      ...common,
    };
  }
  const { bases, penalty, certificate } = finding;
  return {
    status: 'optimal',
    ...selectionOf(task, bases, penalty),
    ...(penalty !== undefined && { penalty: scale.numberOf(penalty) }),
    ...(certificate && { certificate }),
    ...common,
  };
}

function selectionOf({ structures, scale }: Task, bases: Amounts[], penalty = 0n): Selection {
  const total = scale.totalOf(totalOf(structures, bases) + penalty);
  return { ...total, overlap: overlapOf(bases), bases: bases.map((base) => [...base]) };
}

function rangeInWords({ least, most }: InfeasibleAnswer['feasible']): string {
  if (least === undefined) return most === undefined ? '' : ` The greatest possible overlap is ${most}.`;
  if (most === undefined) return ` The least possible overlap is ${least}.`;
  return least === most ? ` The overlap is always ${least}.` : ` The overlap can be from ${least} to ${most}.`;
}
