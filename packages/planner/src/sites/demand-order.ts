import { DisjointSets } from '@regraft/domain';
import FlatQueue from 'flatqueue';
import type { Placed } from '../growth.ts';

/**
 * Reorders links so that the most demand per cost comes first, and each still follows the link that reaches its near
 * end. Horn's rule (1972): the run of links with the best ratio goes straight after the run that it hangs on. So a
 * line to a town is not put off for passing hamlets, and no order has demand wait through less spending.
 */
export function byDemandPerCost(placed: Placed[], demand: Float64Array, costOf: (link: number) => number): Placed[] {
  const branches = placed.filter(({ far }) => far >= 0);
  const start = branches.length;
  const reaching = new Map(branches.map(({ far }, branch) => [far, branch]));
  // Per run, at its first link. `next` chains the links of a run.
  const served = Float64Array.from(branches, ({ far }) => demand[far] || 0);
  const spent = Float64Array.from(branches, ({ link }) => Math.max(0, costOf(link)));
  const last = Int32Array.from({ length: start + 1 }, (_, branch) => branch);
  const next = new Int32Array(start + 1).fill(-1);
  const runs = new DisjointSets(start + 1);
  const firstOf = last.slice();
  const isAppended = new Uint8Array(start);

  const queue = new FlatQueue<number>();
  const priority = (run: number): number => (spent[run] === 0 ? -Infinity : -served[run] / spent[run]);
  for (let branch = 0; branch < start; branch++) queue.push(branch, priority(branch));
  while (queue.length > 0) {
    const queuedAt = queue.peekValue();
    const run = queue.pop() as number;
    if (isAppended[run] || queuedAt !== priority(run)) continue;
    isAppended[run] = 1;
    const before = firstOf[runs.find(reaching.get(branches[run].near) ?? start)];
    next[last[before]] = run;
    last[before] = last[run];
    runs.union(before, run);
    firstOf[runs.find(run)] = before;
    if (before === start) continue;
    served[before] += served[run];
    spent[before] += spent[run];
    queue.push(before, priority(before));
  }
  const ordered: Placed[] = [];
  for (let branch = next[start]; branch >= 0; branch = next[branch]) ordered.push(branches[branch]);
  return ordered.concat(placed.filter(({ far }) => far < 0));
}
