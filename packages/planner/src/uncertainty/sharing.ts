/** The cheapest networks for every limit on the links that they all share. */
import { VerificationError } from '@regraft/domain';
import {
  certifyPair,
  checkPlan,
  manyBasesFrontier,
  type Problem,
  Replay,
  runTotals,
  solveManyBases,
  traceDualSide,
  traceFrontier,
} from '@regraft/solver';
import type { WorkOptions } from '../solution.ts';
import { partOf } from './work.ts';

export interface Sharing {
  /** From the least feasible limit to the first that reaches the least total. */
  rows: { atMost: number; total: bigint }[];
  /** For the limit of a row. The networks have passed the certificate checker. */
  networksAt(atMost: number): Uint8Array[];
}

/** The first network is the problem's first stage, and every other is its second. Limits below `downTo` may be left out. */
export function traceSharing(problem: Problem, networks: number, downTo: number, options: WorkOptions): Sharing {
  return networks === 2 ? ofTwo(problem, downTo, options) : ofMany(problem, networks, options);
}

/** Sharing less is swapping more, so two networks need only the engine's dual side, which can stop early. */
function ofTwo(problem: Problem, downTo: number, options: WorkOptions): Sharing {
  const run = traceDualSide(problem, traceFrontier(problem, { untilOverlap: 0 }), { ...options, untilOverlap: downTo });
  const totals = runTotals(run);
  const rows = totals.map((total, step) => ({ atMost: run.secondRank - run.startSwaps - step, total }));
  return {
    rows: rows.slice(totals.lastIndexOf(run.startTotal)).reverse(),
    networksAt: (atMost) => {
      const replay = new Replay(run).seek(run.secondRank - atMost);
      const { first, second } = replay;
      const certificate = certifyPair(problem, replay, replay.slope);
      const verdict = checkPlan(problem, { first, second, constraint: { atMost }, certificate });
      if (!verdict.proven) throw new VerificationError(verdict.reason);
      return [first, second];
    },
  };
}

function ofMany({ first, second }: Problem, networks: number, options: WorkOptions): Sharing {
  const stages = [first, ...Array.from({ length: networks - 1 }, () => second)];
  return {
    rows: manyBasesFrontier(stages, partOf(options, 0, 2)),
    networksAt: (atMost) => {
      const found = solveManyBases(stages, atMost, partOf(options, 1, 2));
      if (found.status === 'infeasible')
        throw new VerificationError(`The networks that share ${atMost} were not found.`);
      return found.bases;
    },
  };
}
