/**
 * Allowed cases as futures. No network guarantees less than it costs in the worst of any list of them, and unlike the
 * best plan for one case, a network for a list does not know which will come.
 */
import { checkFutures, type FuturesProblem, type Problem } from '@regraft/solver';
import { runHere, solveFutures } from '@regraft/solver/futures';
import type { FewLinks } from './allowance.ts';

/** The share of a search's usual effort that one list gets. */
const EFFORT = 0.05;
const GOLDEN_TURN = (Math.sqrt(5) - 1) / 2;

/** The best network that is found for the worst of these later prices, and a checked total that no network beats. */
export function planForCases(
  { first, second, add, drop }: Problem,
  budget: number,
  cases: Float64Array[],
  rival: Uint8Array,
  onRound: () => void,
): { now: Uint8Array; lower: bigint } | undefined {
  const none = new Float64Array(rival.length);
  const problem: FuturesProblem = {
    first,
    futures: cases.map((costs) => ({ second: { matroid: second.matroid, costs }, weight: 1n, fixed: 0n })),
    add: add ?? none,
    drop: drop ?? none,
    maxSwaps: budget,
    criterion: 'worst',
  };
  const shouldStop = (): boolean => Boolean(void onRound());
  const found = runHere(problem, solveFutures(problem, { rivals: [rival], effort: EFFORT, shouldStop }));
  if (found.status === 'none') return undefined;
  const { best, certificate } = found;
  const verdict = checkFutures(problem, {
    first: best.now,
    seconds: best.replies.map(({ later }) => later),
    certificate,
  });
  return verdict.confirmed ? { now: best.now, lower: verdict.lowerBound.numerator } : undefined;
}

/** Allowed rises in which each link goes to its high about as often as `blend` raises it towards that. */
export function casesOfBlend({ widths, count }: FewLinks, blend: Float64Array, cases: number): Float64Array[] {
  // Each case takes the links that are owed most. They start out owed unlike amounts, so that no two rise in step.
  const owed = blend.map((rise, link) => (rise > 0 ? (link * GOLDEN_TURN) % 1 : Number.NEGATIVE_INFINITY));
  const links = [...blend.keys()].filter((link) => blend[link] > 0);
  return Array.from({ length: cases }, () => {
    const rises = new Float64Array(widths.length);
    for (const link of links) owed[link] += blend[link] / widths[link];
    for (const link of links.sort((a, b) => owed[b] - owed[a]).slice(0, count)) {
      rises[link] = widths[link];
      owed[link]--;
    }
    return rises;
  });
}
