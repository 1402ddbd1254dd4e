/** Long work that needs the page's own data, done in slices between which the page answers. */
import type { Work } from './job.ts';

/** Yields how much is done, from 0 to 1, wherever it can pause. */
export type Steps<T> = Generator<number, T>;

const SLICE_MS = 30;

export function atOnce<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export async function inSlices<T>(steps: Steps<T>, { signal, onProgress }: Work): Promise<T> {
  for (let pauseAt = 0; ; ) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < pauseAt) continue;
    onProgress?.(step.value);
    await new Promise((resolve) => setTimeout(resolve));
    signal?.throwIfAborted();
    pauseAt = performance.now() + SLICE_MS;
  }
}

const ITEMS_PER_STEP = 500;

/** Visits each of `count` items, as the part of some work that lies between two fractions. */
export function* each<T>(
  items: Iterable<T>,
  count: number,
  [from, to]: [number, number],
  visit: (item: T, place: number) => void,
): Steps<void> {
  let place = 0;
  for (const item of items) {
    visit(item, place);
    if (++place % ITEMS_PER_STEP === 0) yield from + ((to - from) * place) / count;
  }
}
