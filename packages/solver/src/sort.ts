/** Wider digits save passes, until their counters crowd the cache or outnumber the weights. */
const MOST_DIGIT_BITS = 12;
const FEWEST_DIGIT_BITS = 6;
/** Weights are sorted one limb at a time, so that the passes work on 32-bit keys. */
const LIMB_BITS = 32;

/** The indices of the integer `weights`, lightest first, and in their own order among equals. A radix sort. */
export function ascendingOrder(weights: Float64Array): Int32Array {
  const count = weights.length;
  const least = leastOf(weights);
  const bits = bitLength(greatestOf(weights) - least);
  const widest = Math.max(FEWEST_DIGIT_BITS, Math.min(MOST_DIGIT_BITS, bitLength(count)));
  let order = identity(count);
  let keys: Int32Array = new Int32Array(count);
  let spareKeys: Int32Array = new Int32Array(count);
  let spareOrder: Int32Array = new Int32Array(count);
  for (let done = 0; done < bits; done += LIMB_BITS) {
    const limbBits = Math.min(LIMB_BITS, bits - done);
    const digitBits = Math.ceil(limbBits / Math.ceil(limbBits / widest));
    readLimb(weights, order, least, 2 ** -done, keys);
    for (let shift = 0; shift < limbBits; shift += digitBits) {
      scatter(shift, digitStarts(keys, shift, digitBits), keys, order, spareKeys, spareOrder);
      [keys, spareKeys, order, spareOrder] = [spareKeys, keys, spareOrder, order];
    }
  }
  return order;
}

/** 0, 1, 2 and so on. */
export function identity(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

function leastOf(weights: Float64Array): number {
  let least = Number.POSITIVE_INFINITY;
  for (let i = 0; i < weights.length; i++) if (weights[i] < least) least = weights[i];
  return least;
}

function greatestOf(weights: Float64Array): number {
  let greatest = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < weights.length; i++) if (weights[i] > greatest) greatest = weights[i];
  return greatest;
}

function bitLength(value: number): number {
  let bits = 0;
  for (let power = 1; power <= value && bits < 2 * LIMB_BITS; power *= 2) bits++;
  return bits;
}

/** Storing into an Int32Array drops the fraction and keeps the low 32 bits. */
function readLimb(weights: Float64Array, order: Int32Array, least: number, scale: number, keys: Int32Array): void {
  for (let i = 0; i < keys.length; i++) keys[i] = (weights[order[i]] - least) * scale;
}

/** For each digit, how many keys have a smaller one. */
function digitStarts(keys: Int32Array, shift: number, digitBits: number): Int32Array {
  const starts = countDigits(keys, shift, (1 << digitBits) - 1);
  for (let digit = 0, before = 0; digit < starts.length; digit++) {
    const count = starts[digit];
    starts[digit] = before;
    before += count;
  }
  return starts;
}

function countDigits(keys: Int32Array, shift: number, mask: number): Int32Array {
  const counts = new Int32Array(mask + 1);
  for (let i = 0; i < keys.length; i++) counts[(keys[i] >>> shift) & mask]++;
  return counts;
}

function scatter(
  shift: number,
  starts: Int32Array,
  keys: Int32Array,
  order: Int32Array,
  toKeys: Int32Array,
  toOrder: Int32Array,
): void {
  const mask = starts.length - 1;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    const place = starts[(key >>> shift) & mask]++;
    toKeys[place] = key;
    toOrder[place] = order[i];
  }
}
