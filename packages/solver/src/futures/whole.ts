/** Arithmetic on whole numbers that may pass 2^53. */

export function sumOver(chosen: Uint8Array, units: Float64Array): bigint {
  let carried = 0n;
  let pending = 0;
  for (let link = 0; link < chosen.length; link++) {
    if (!chosen[link]) continue;
    pending += units[link];
    if (Math.abs(pending) < 2 ** 52) continue;
    carried += BigInt(pending);
    pending = 0;
  }
  return carried + BigInt(pending);
}

export function largestSize(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

export function greatestDivisor(a: bigint, b: bigint): bigint {
  if (b === 0n) return a < 0n ? -a : a;
  return greatestDivisor(b, a % b);
}

export function commonDivisor(columns: Float64Array[]): bigint {
  let divisor = 0;
  for (const costs of columns) {
    for (let link = 0; link < costs.length; link++) {
      for (let rest = Math.abs(costs[link]); rest > 0; ) {
        const remainder = divisor % rest;
        divisor = rest;
        rest = remainder;
      }
    }
  }
  return BigInt(divisor);
}
