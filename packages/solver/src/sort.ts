const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;
/** Weights are sorted one limb at a time, so that the passes work on 32-bit keys. */
const LIMB = 2 ** 32;

/** The indices of the integer `weights`, lightest first, and in their own order among equals. A radix sort. */
export function ascendingOrder(weights: Float64Array): Int32Array {
  const count = weights.length;
  let least = Number.POSITIVE_INFINITY;
  let most = Number.NEGATIVE_INFINITY;
  let order = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    order[i] = i;
    if (weights[i] < least) least = weights[i];
    if (weights[i] > most) most = weights[i];
  }
  let keys = new Int32Array(count);
  let spareKeys = new Int32Array(count);
  let spareOrder = new Int32Array(count);
  for (let unit = 1; unit <= most - least; unit *= LIMB) {
    // Storing into an Int32Array drops the fraction and keeps the low 32 bits.
    for (let i = 0; i < count; i++) keys[i] = (weights[order[i]] - least) / unit;
    for (let shift = 0; shift < 32 && unit * 2 ** shift <= most - least; shift += DIGIT_BITS) {
      sortByDigit(shift, keys, order, spareKeys, spareOrder);
      [keys, spareKeys, order, spareOrder] = [spareKeys, keys, spareOrder, order];
    }
  }
  return order;
}

function sortByDigit(
  shift: number,
  keys: Int32Array,
  order: Int32Array,
  toKeys: Int32Array,
  toOrder: Int32Array,
): void {
  const starts = new Int32Array(DIGIT_MASK + 2);
  for (let i = 0; i < keys.length; i++) starts[((keys[i] >>> shift) & DIGIT_MASK) + 1]++;
  for (let digit = 0; digit < DIGIT_MASK; digit++) starts[digit + 1] += starts[digit];
  for (let i = 0; i < keys.length; i++) {
    const place = starts[(keys[i] >>> shift) & DIGIT_MASK]++;
    toKeys[place] = keys[i];
    toOrder[place] = order[i];
  }
}
