import type { Basis } from '../../matroid.ts';
import type { Stage } from '../../problem.ts';

/** The dearest member that is not pinned and could make way for the element; the element itself if it is a member. */
function giverFor(
  basis: Basis,
  costs: Float64Array,
  element: number,
  pinned: Uint8Array,
  out: Int32Array,
): number | undefined {
  if (basis.members[element]) return element;
  let dearest: number | undefined;
  for (const member of out.subarray(0, basis.circuit(element, out))) {
    if (!pinned[member] && (dearest === undefined || costs[member] > costs[dearest])) dearest = member;
  }
  return dearest;
}

/**
 * A quick guess at bases with `least` common elements. It pins elements into all the bases, the most `wanted` first
 * and then those that cost least to bring in. A pin gains at most one common element, so the overlap is never overshot.
 */
export function pinCommonElements(stages: readonly Stage[], least: number, wanted: Float64Array): Float64Array[] {
  const bases = stages.map(({ matroid, costs }) => matroid.minimumBasis(costs));
  const pinned = new Uint8Array(wanted.length);
  const out = new Int32Array(wanted.length);
  const giversFor = (element: number): (number | undefined)[] =>
    bases.map((basis, index) => giverFor(basis, stages[index].costs, element, pinned, out));
  const isCommon = (element: number): boolean => bases.every(({ members }) => members[element]);
  const extraCosts = wanted.map((_, element) =>
    giversFor(element).reduce<number>(
      (sum, giver = element, index) => sum + stages[index].costs[element] - stages[index].costs[giver],
      0,
    ),
  );
  const order = [...wanted.keys()].sort((a, b) => wanted[b] - wanted[a] || extraCosts[a] - extraCosts[b]);
  let overlap = order.filter(isCommon).length;
  for (const element of order) {
    if (overlap >= least) break;
    const givers = giversFor(element);
    if (!givers.every((giver) => giver !== undefined)) continue;
    overlap += 1 - [...new Set(givers)].filter(isCommon).length;
    for (const [index, giver] of givers.entries()) if (giver !== element) bases[index].exchange(element, giver);
    pinned[element] = 1;
  }
  return bases.map(({ members }) => Float64Array.from(members));
}
