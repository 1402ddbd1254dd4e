/** Products of numbers below this still fit a double, after one factor is split in two halves. */
export const PRIME_BOUND = 2 ** 32;
const HALF = 2 ** 16;

export function isPrime(value: number): boolean {
  for (let divisor = 2; divisor * divisor <= value; divisor++) if (value % divisor === 0) return false;
  return value >= 2;
}

export function residue(value: number, prime: number): number {
  return ((value % prime) + prime) % prime;
}

/** (a × b + c) mod `prime`, exactly. */
export function multiplyAdd(a: number, b: number, c: number, prime: number): number {
  const high = b < HALF ? 0 : ((a * (b >>> 16)) % prime) * HALF;
  return (high + a * (b & (HALF - 1)) + c) % prime;
}

/** By Fermat's little theorem. */
export function inverse(value: number, prime: number): number {
  let result = 1;
  let power = value;
  for (let exponent = prime - 2; exponent > 0; exponent >>>= 1) {
    if (exponent & 1) result = multiplyAdd(result, power, 0, prime);
    power = multiplyAdd(power, power, 0, prime);
  }
  return result;
}
