/** How much of each element a base holds: 0 or 1 in a matroid. */
export type Amounts = Uint8Array | Float64Array;

export function sumOf(amounts: Iterable<number>): number {
  let sum = 0;
  for (const amount of amounts) sum += amount;
  return sum;
}

/** The least amount of each element over all the bases. */
export function meetOf(bases: readonly Amounts[]): Float64Array {
  return Float64Array.from(bases[0], (first, element) =>
    bases.reduce((least, base) => Math.min(least, base[element]), first),
  );
}

export function overlapOf(bases: readonly Amounts[]): number {
  return sumOf(meetOf(bases));
}

export function costOf(costs: Float64Array, amounts: Amounts): bigint {
  let total = 0n;
  for (const [element, amount] of amounts.entries()) if (amount !== 0) total += BigInt(costs[element]) * BigInt(amount);
  return total;
}

export function totalOf(structures: readonly { readonly costs: Float64Array }[], bases: readonly Amounts[]): bigint {
  return structures.reduce((total, { costs }, index) => total + costOf(costs, bases[index]), 0n);
}

/** Of whole numbers that are 0 or more. It is 0 if they all are. */
export function greatestCommonDivisor(values: Iterable<number>): number {
  let divisor = 0;
  for (let value of values) while (value > 0) [divisor, value] = [value, divisor % value];
  return divisor;
}
