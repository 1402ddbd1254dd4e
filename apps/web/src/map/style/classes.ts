/** Sorts the values of a column into the few classes that a legend can show. */
import { formatCompact } from '../../ui/format.ts';

export interface Classes {
  title: string;
  labels: string[];
  /** Per item, a place in `labels`; `labels.length` for one that has no value. */
  classOf: Uint8Array;
  /** True for ranges of numbers, which rise. */
  isOrdered: boolean;
}

export const MOST_RANGES = 5;
export const MOST_WORDS = 8;

/** Two digits, so that the legend states the very bounds that are used. */
function rounded(value: number): number {
  return Number(value.toPrecision(2));
}

/**
 * Each range holds about half as many items as the one below. Demands and loads have few large values among many small
 * ones, and ranges of equal counts would hide those that matter most.
 */
function boundsOf(sorted: Float64Array): number[] {
  const shares = Array.from({ length: MOST_RANGES - 1 }, (_, i) => 1 - 0.6 / 2.2 ** i);
  const values = shares.map((share) => sorted[Math.floor(share * sorted.length)]);
  const inside = (bounds: number[]): number[] =>
    [...new Set(bounds)].filter((bound) => bound > sorted[0] && bound <= sorted[sorted.length - 1]);
  const round = inside(values.map(rounded));
  return round.length > 1 ? round : inside(values);
}

export function classesOfNumbers(title: string, values: Float64Array): Classes {
  const sorted = values.filter(Number.isFinite).sort();
  const distinct = new Set<number>();
  for (let i = 0; i < sorted.length && distinct.size <= MOST_RANGES; i++) distinct.add(sorted[i]);
  const isFew = distinct.size <= MOST_RANGES;
  const bounds = isFew ? [...distinct].slice(1) : boundsOf(sorted);
  const text = (value: number): string => formatCompact(value, 6);
  const range = (low?: number, high?: number): string => {
    if (low === undefined) return high === undefined ? 'Any value' : `Under ${text(high)}`;
    return high === undefined ? `${text(low)} or more` : `${text(low)} to ${text(high)}`;
  };
  const labels = isFew ? [...distinct].map(text) : [...bounds, undefined].map((high, i) => range(bounds[i - 1], high));
  const classOf = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) classOf[i] = labels.length;
    else while (values[i] >= bounds[classOf[i]]) classOf[i]++;
  }
  return { title, labels, classOf, isOrdered: true };
}

/** The commonest words first. Where there are too many, the last class is all the others. */
export function classesOfWords(title: string, words: readonly (string | undefined)[]): Classes {
  const counts = new Map<string, number>();
  for (const word of words) if (word !== undefined) counts.set(word, (counts.get(word) ?? 0) + 1);
  const ranked = [...counts].sort((a, b) => b[1] - a[1]).map(([word]) => word);
  const named = ranked.length > MOST_WORDS ? ranked.slice(0, MOST_WORDS - 1) : ranked;
  const labels = named === ranked ? named : [...named, 'Others'];
  const places = new Map(named.map((word, place) => [word, place]));
  const classOf = Uint8Array.from(words, (word) =>
    word === undefined ? labels.length : (places.get(word) ?? named.length),
  );
  return { title, labels, classOf, isOrdered: false };
}
