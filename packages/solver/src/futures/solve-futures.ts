import type { FuturesCertificate, FuturesProblem } from '../certificate/futures.ts';
import type { Tried } from './networks.ts';
import { Search, type SearchOptions, type Standing } from './search.ts';
import type { Foresight, Steps } from './tasks.ts';

/** Once a budget is known to be too small, this many rounds go into saying what is enough. */
const ROUNDS_TO_NAME_A_BUDGET = 300;
/** A future with less weight than this in a bound is no part of its reason. */
const TELLING_SHARE = 0.01;

export interface Found {
  status: 'found';
  best: Tried;
  certificate: FuturesCertificate;
  foreseen: Foresight[];
  /** How the given networks fare. */
  rivals: Tried[];
}

/** No network was found that every future can recover from. There is none if `needed` is above the budget. */
export interface NoneFound {
  status: 'none';
  /** The futures that need these swaps: one alone, or several between them. */
  futures: number[];
  needed: number;
  /** A budget that is known to serve every future. */
  enough?: number;
}

export interface FuturesOptions extends Omit<SearchOptions, 'shouldStop'> {
  /** Bases of the first stage to compare with. The answer is no worse than any. */
  rivals?: Uint8Array[];
  /** Asked after each round. `soFar` gives the answer as it stands, once there is one. True ends the search. */
  shouldStop?: (standing: Standing, soFar?: () => Found) => boolean;
}

/** The search for a problem on graphs. Run its tasks with `runHere`, or with a `taskRunner` on each thread. */
export function* solveFutures(problem: FuturesProblem, options: FuturesOptions = {}): Steps<Found | NoneFound> {
  const { shouldStop = (): boolean => false } = options;
  const { maxSwaps } = problem;
  const search = new Search(problem, maxSwaps, { ...options, shouldStop: (standing) => shouldStop(standing, soFar) });
  const foreseen = yield* search.foresee();
  const needs = foreseen.map(({ swaps }) => swaps);
  const needed = Math.max(...needs);
  if (needed > maxSwaps) return { status: 'none', futures: [needs.indexOf(needed)], needed };

  const rivals: Tried[] = [];
  const soFar = (): Found => ({
    status: 'found',
    best: search.best,
    certificate: search.certificate(),
    foreseen,
    rivals,
  });
  for (const now of options.rivals ?? []) rivals.push(yield* search.networks.price(now));
  yield* search.guess();
  if (!search.networks.best) {
    const fewest = yield* fewestSwaps(problem, options);
    const enough = Number(fewest.best.value);
    if (enough > maxSwaps) {
      const futures = fewest.shares.flatMap((share, future) => (share >= TELLING_SHARE / needs.length ? future : []));
      return { status: 'none', futures, needed: Math.round(fewest.lowerBound), enough };
    }
    yield* search.networks.price(fewest.best.now);
  }
  yield* search.improve();
  return soFar();
}

/** The same search, for the network whose neediest future needs the fewest swaps, until the budget is settled. */
function* fewestSwaps(problem: FuturesProblem, { effort, shouldStop }: FuturesOptions): Steps<Search> {
  const { maxSwaps } = problem;
  const search = new Search(problem, 'fewest', {
    effort,
    shouldStop: (standing) =>
      shouldStop?.({ ...standing, fraction: 0 }) ||
      standing.value <= maxSwaps ||
      (standing.lowerBound > maxSwaps && standing.rounds >= ROUNDS_TO_NAME_A_BUDGET),
  });
  yield* search.foresee();
  yield* search.guess();
  yield* search.improve();
  return search;
}
