import type { Effort } from '../steiner/effort.ts';
import { type SteinerTree, searchSteiner } from '../steiner/solve-steiner.ts';
import { type Priced, price, settle } from './pricing.ts';
import { isUsable, type StagedProblem } from './problem.ts';
import type { Relaxed } from './relaxation.ts';
import { type Members, timeBranches } from './timing.ts';

/** With more links, the engine prices only what promises to beat all before it. */
const MOST_LINKS_TO_PRICE_ALL = 2000;

/** The best choice of vertices so far. */
export class Incumbent {
  best?: Priced;
  /** Of all the choices that were priced, whether or not they fit the budget. */
  fewestSwaps = Infinity;
  /** The price of a swap at which the best timing fitted the budget. */
  growthPrice = 0;
  private leastEstimate = Infinity;
  private readonly seen = new Set<number>();

  constructor(
    private readonly problem: StagedProblem,
    private readonly effort: Effort,
    private readonly onBetter?: () => void,
  ) {}

  get total(): number {
    return this.best?.total ?? Infinity;
  }

  offer(wanted: Members): void {
    const members = settle(this.problem, wanted, this.effort);
    if (!members) return;
    let hash = 0;
    for (let vertex = 0; vertex < members.first.length; vertex++) {
      hash = (hash * 1021 + members.first[vertex] + 2 * members.second[vertex]) % 4_398_046_511_093;
    }
    if (this.seen.has(hash)) return;
    this.seen.add(hash);
    this.take(price(this.problem, members, this.effort));
  }

  take(priced: Priced): void {
    this.fewestSwaps = Math.min(this.fewestSwaps, priced.swaps);
    if (priced.total >= this.total) return;
    this.best = priced;
    this.onBetter?.();
  }

  learnFrom({ first, second, multipliers }: Relaxed): void {
    if (first.total + second.total === Infinity) return;
    // Swaps of one link for another may be worth less than the multipliers say, or more.
    const swapPrice = Math.min(multipliers.swapPrice, this.best?.swapPrice ?? 0);
    this.offerTimed(second, swapPrice);
    if (multipliers.swapPrice > swapPrice) this.offerTimed(second, multipliers.swapPrice);
    if (this.isSmall || !this.best) this.offer({ first: first.vertices, second: second.vertices });
  }

  /** Local search: the best later tree for the tree now, then the best tree now for that one. */
  improve(steps: number): void {
    const { problem, effort, best } = this;
    if (!best) return;
    const { first, second, add, drop, nested } = problem;
    const { members, links } = best;
    const swapPrice = Math.max(best.swapPrice, this.growthPrice);
    const later = searchSteiner(
      {
        ...second,
        costs: second.costs.map(
          (cost, link) => cost + (links.first[link] ? -Math.min(drop[link], Math.max(0, cost)) : add[link] + swapPrice),
        ),
        prizes: second.prizes.map((prize, vertex) => (nested[vertex] && members.first[vertex] ? Infinity : prize)),
      },
      { steps, start: members.second },
      effort,
    );
    this.offerTimed(later, best.swapPrice);
    this.offer({ first: members.first, second: later.vertices });

    const kept = this.best ?? best;
    const isLeftOut = (vertex: number): boolean => nested[vertex] > kept.members.second[vertex];
    const costs = first.costs.map((cost, link) => {
      if (!isUsable(first, link) || isLeftOut(first.graph.from[link]) || isLeftOut(first.graph.to[link]))
        return Infinity;
      return cost + (kept.links.second[link] ? -Math.min(add[link] + swapPrice, Math.max(0, cost)) : drop[link]);
    });
    const now = searchSteiner({ ...first, costs }, { steps, start: kept.members.first }, effort);
    this.offer({ first: now.vertices, second: kept.members.second });
  }

  private get isSmall(): boolean {
    return this.problem.add.length <= MOST_LINKS_TO_PRICE_ALL;
  }

  private offerTimed(tree: SteinerTree, leastPrice: number): void {
    const timed = timeBranches(this.problem, tree, leastPrice, this.effort);
    const isPromising = timed.estimate < this.leastEstimate;
    if (isPromising) [this.leastEstimate, this.growthPrice] = [timed.estimate, timed.swapPrice];
    if (isPromising || this.isSmall || !this.best) this.offer(timed);
  }
}
