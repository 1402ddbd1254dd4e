/** The exact optimum of two `capacities` structures under an upper bound, for any size of amounts, in bigints. */
import { range, subsets } from './brute-force.ts';

const least = (values) => values.toSorted((a, b) => Number(a - b))[0];

function cheapestCost({ limits, groups }, weights) {
  const room = groups.map(({ capacity }) => BigInt(capacity));
  let total = 0n;
  for (const element of range(limits.length).sort((a, b) => Number(weights[a] - weights[b]))) {
    const around = range(groups.length).filter((group) => groups[group].elements.includes(element));
    const amount = least([BigInt(limits[element]), ...around.map((group) => room[group])]);
    for (const group of around) room[group] -= amount;
    total += amount * weights[element];
  }
  return total;
}

/** Tries every choice of the base whose amount counts. Each is a linear program, and equals its Lagrangian dual. */
export function leastTotalAtMost(structures, most) {
  const totals = subsets(structures[0].costs.length).flatMap((countedInFirst) => {
    const dual = (price, costShare) =>
      structures.reduce((sum, spec, index) => {
        const counts = (element) => countedInFirst.includes(element) === (index === 0);
        return (
          sum +
          cheapestCost(
            spec,
            spec.costs.map((cost, element) => BigInt(costShare * cost + (counts(element) ? price : 0))),
          )
        );
      }, -BigInt(price) * BigInt(most));
    if (dual(1, 0) > 0n) return [];
    const prices = new Set(structures.flatMap(({ costs }) => costs.flatMap((a) => costs.map((b) => Math.abs(a - b)))));
    return [-least([...prices].map((price) => -dual(price, 1)))];
  });
  return totals.length > 0 ? least(totals) : undefined;
}
