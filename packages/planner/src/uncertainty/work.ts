import type { WorkOptions } from '../solution.ts';

/** The options for one of `count` equal parts of the work, counted from 0. */
export function partOf({ onProgress }: WorkOptions, index: number, count: number): WorkOptions {
  return { onProgress: (fraction) => onProgress?.((index + fraction) / count) };
}
