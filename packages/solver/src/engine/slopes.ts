import { hasSwitchingCosts, type Problem } from '../problem.ts';

/** Swaps that pay by themselves often compete for one member, so more are sought than the budget allows. */
const OVERSHOOT = 3;
const SAMPLE = 65_536;
/** Fewer gains than this are too few to go by. */
const FEWEST_SAMPLED = 12;
/** Where more than this share of the sample would swap, the frontier's start is as near. */
const LARGEST_SHARE = 0.1;

/**
 * Falling slopes, at each of which the optimum may well have `swaps` swaps or more. They come from a sample of what one
 * swap would save, now or later, on the basis that is cheapest over both stages.
 */
export function guessSlopes(problem: Problem, swaps: number): number[] {
  // Switching costs keep most frontiers short, and then a guess takes longer than the steps that it saves.
  if (hasSwitchingCosts(problem)) return [];
  const [w1, w2] = [problem.first.costs, problem.second.costs];
  const sums = new Float64Array(w1.length);
  for (let element = 0; element < sums.length; element++) sums[element] = w1[element] + w2[element];
  const basis = problem.second.matroid.minimumBasis(sums);
  const circuit = new Int32Array(sums.length);
  // An odd stride does not fall into step with the regular numbering of a grid.
  const stride = (sums.length / SAMPLE) | 1;
  const gains: number[] = [];
  for (let enter = 0; enter < sums.length; enter += stride) {
    if (basis.members[enter]) continue;
    let gain = 0;
    for (let i = basis.circuit(enter, circuit) - 1; i >= 0; i--) {
      const leave = circuit[i];
      gain = Math.max(gain, w2[leave] - w2[enter], w1[leave] - w1[enter]);
    }
    gains.push(gain);
  }
  const falling = new Float64Array(gains).sort().reverse();
  const slopes: number[] = [];
  const first = Math.max(FEWEST_SAMPLED, Math.ceil((OVERSHOOT * swaps) / stride));
  for (let place = first; place < LARGEST_SHARE * falling.length; place *= 4) slopes.push(falling[place] - 1);
  return slopes;
}
