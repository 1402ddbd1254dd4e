/** Does most of the work for one budget ahead of time, so that a few costs can then change and be answered at once. */
import { type BudgetAnswer, type Opened, openBefore, stepDown, type WarmStart } from './budget.ts';
import { collectRewards } from './engine/rewards.ts';
import type { State } from './engine/state.ts';
import { type Weights, weightsOf } from './engine/weights.ts';
import type { Basis, Matroid } from './matroid.ts';
import { checkProblem, type Problem } from './problem.ts';

export class Standby {
  private opened: Opened | undefined;
  private readonly weights: Weights;
  /** The engine's number of each element. */
  private readonly placeOf: Int32Array;
  /** w1 at prices of 0, in the engine's numbering. */
  private readonly unpriced: Float64Array;
  private readonly room: Int32Array;

  constructor(
    private readonly problem: Problem,
    readonly maxSwaps: number,
    near: WarmStart,
  ) {
    this.opened = openBefore(problem, maxSwaps, { near, ahead: true }, () => undefined);
    const { numbering, first, second } = this.opened.search.state;
    this.weights = weightsOf(problem);
    this.unpriced = numbering.adopt(this.weights.w1);
    this.placeOf = new Int32Array(this.unpriced.length);
    for (let place = 0; place < this.placeOf.length; place++) this.placeOf[numbering.original[place]] = place;
    this.room = new Int32Array(this.unpriced.length);
    // A basis builds what it needs for cocircuits when it is first asked for one.
    for (const basis of [first, second]) {
      if (basis.members.includes(1)) basis.cocircuit(basis.members.indexOf(1), this.room);
    }
  }

  /** Answers once. Nothing after that, nor for other matroids, nor if too few swaps pay at the opening's slope now. */
  solve(changed: Problem): BudgetAnswer | undefined {
    const { opened, problem, weights } = this;
    if (!opened || !isSame(problem.first.matroid, changed.first.matroid)) return undefined;
    if (!isSame(problem.second.matroid, changed.second.matroid)) return undefined;
    checkProblem(changed);
    this.opened = undefined;
    const { search, slope } = opened;
    const { w1, w2, par } = weightsOf(changed);
    for (let i = 0; i < w1.length; i++) {
      if (w1[i] === weights.w1[i] && w2[i] === weights.w2[i] && par[i] === weights.par[i]) continue;
      this.reweigh(search.state, this.placeOf[i], w1[i], w2[i], par[i] + slope);
    }
    collectRewards(search, this.unpriced, () => undefined);
    return slope > 0 && search.state.swaps() < this.maxSwaps ? undefined : stepDown(changed, this.maxSwaps, opened);
  }

  /** The element keeps its price, as far as its new reward allows. */
  private reweigh(state: State, element: number, w1: number, w2: number, par: number): void {
    const price = Math.min(this.unpriced[element] - state.w1[element], par - w2);
    this.unpriced[element] = w1;
    state.w1[element] = w1 - price;
    state.w2[element] = w2 + price;
    state.par[element] = par;
    this.mend(state.first, state.w1, element);
    this.mend(state.second, state.w2, element);
  }

  /** After one weight has changed, one exchange of that element makes a minimum basis minimal again. */
  private mend(basis: Basis, weights: Float64Array, element: number): void {
    const { room } = this;
    const isMember = basis.members[element] === 1;
    const count = isMember ? basis.cocircuit(element, room) : basis.circuit(element, room);
    let best = element;
    for (let i = 0; i < count; i++) {
      if (isMember ? weights[room[i]] < weights[best] : weights[room[i]] > weights[best]) best = room[i];
    }
    if (best === element) return;
    if (isMember) basis.exchange(best, element);
    else basis.exchange(element, best);
  }
}

function isSame(one: Matroid, other: Matroid): boolean {
  const [a, b] = [one.graph, other.graph];
  if (!a || !b || a.vertexCount !== b.vertexCount || one.size !== other.size) return one === other;
  for (let link = 0; link < one.size; link++) {
    if (a.from[link] !== b.from[link] || a.to[link] !== b.to[link]) return false;
  }
  return true;
}
