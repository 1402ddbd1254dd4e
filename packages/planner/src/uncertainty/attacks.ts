/** Searches for the prices that hurt a plan most. */
import type { Matroid } from '@regraft/solver';
import type { Response } from '@regraft/solver/futures';
import type { Allowance, FewLinks } from './allowance.ts';
import { flagged } from './links.ts';

/**
 * Projected ascent: raises the links that the last answer used, and lowers the others to stay within the allowance.
 * `answer` is given the rises, and returns the links that pay them. For a count of links, the rises are a blend of
 * allowed cases, and not themselves allowed.
 */
export function ascend(
  allowance: Allowance,
  rounds: number,
  answer: (rises: Float64Array, round: number) => Uint8Array,
): void {
  const shares = new Float64Array(allowance.widths.length).fill(1);
  for (let round = 0; round < rounds; round++) {
    allowance.fit(shares);
    const used = answer(allowance.risesOf(shares), round);
    const step = 2 / (round + 2);
    for (let link = 0; link < shares.length; link++) shares[link] += step * used[link];
  }
}

/**
 * Sends links to their high in batches, each time those that are dearest both to keep and to replace.
 * `costsNow` is given while the network now can still change, which is a way round a link that needs no swap.
 */
export function pickOff(
  allowance: FewLinks,
  rounds: number,
  later: { matroid: Matroid; low: Float64Array; costsNow?: Float64Array },
  answer: (rises: Float64Array) => Response,
): void {
  const { widths, count } = allowance;
  const { matroid, low, costsNow } = later;
  const rises = new Float64Array(widths.length);
  const cut = new Int32Array(widths.length);
  for (let round = 0, left = count; ; round++) {
    const { later: used, swapValue } = answer(rises.slice());
    const targets = flagged(used).filter((link) => widths[link] > rises[link]);
    if (left === 0 || targets.length === 0 || round === rounds) return;
    const forest = matroid.basisOf(used);
    const harm = new Float64Array(widths.length);
    for (const link of targets) {
      harm[link] = widths[link];
      for (const other of cut.subarray(0, forest.cocircuit(link, cut))) {
        const change = costsNow ? Math.min(swapValue, Math.max(0, costsNow[other] - costsNow[link])) : swapValue;
        harm[link] = Math.min(harm[link], low[other] + rises[other] - low[link] + change);
      }
    }
    const batch = targets.sort((a, b) => harm[b] - harm[a]).slice(0, Math.ceil(left / (rounds - round)));
    for (const link of batch) rises[link] = widths[link];
    left -= batch.length;
  }
}

/** The cases that raise all of `raised` and none of `spared`, as one recovery sees them. */
interface Branch {
  raised: number[];
  spared: number[];
  /** Of the best recovery when just `raised` are at their high. */
  total: bigint;
  /** The other links of that recovery that may rise, widest first. Only these can make it dearer. */
  targets: number[];
  /** No case of the branch costs more. */
  ceiling: bigint;
}

/**
 * Branch and bound over which links rise, for one built network. Returns a total that no allowed case exceeds: that of
 * the worst case itself, unless finding it takes more than `rounds` answers.
 */
export function boundEveryCase(
  { widths, count }: FewLinks,
  rounds: number,
  answer: (rises: Float64Array) => Response,
): bigint {
  const withCeiling = (branch: Omit<Branch, 'ceiling'>): Branch => ({
    ...branch,
    ceiling: branch.targets
      .slice(0, count - branch.raised.length)
      .reduce((sum, link) => sum + BigInt(widths[link]), branch.total),
  });
  const open = (raised: number[], spared: number[]): Branch => {
    const rises = new Float64Array(widths.length);
    for (const link of raised) rises[link] = widths[link];
    const { later, total } = answer(rises);
    const targets = flagged(later).filter((link) => widths[link] > rises[link] && !spared.includes(link));
    return withCeiling({ raised, spared, total, targets: targets.sort((a, b) => widths[b] - widths[a]) });
  };
  const branches = [open([], [])];
  for (let round = 0; round < rounds && branches[0].ceiling > branches[0].total; round++) {
    const {
      raised,
      spared,
      total,
      targets: [widest, ...targets],
    } = branches[0];
    branches.splice(
      0,
      1,
      open([...raised, widest], spared),
      withCeiling({ raised, spared: [...spared, widest], total, targets }),
    );
    branches.sort((a, b) => Number(b.ceiling - a.ceiling));
  }
  return branches[0].ceiling;
}
