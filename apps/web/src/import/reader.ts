import type { Scenario } from '@regraft/domain';
import { proxy, wrap } from 'comlink';
import type { Work } from '../api/http.ts';
import type { Choices, Preview, previewImport } from './preview.ts';

/** Kept between the previews of one dialog, so that a correction need not load the readers again. */
let idle: Worker | undefined;

export function stopReader(): void {
  idle?.terminate();
  idle = undefined;
}

/** Parsing cannot be interrupted, so cancelling ends the worker. */
export async function previewInWorker(
  files: File[],
  scenario: Scenario,
  choices: Choices,
  { signal, onProgress }: Required<Work>,
): Promise<Preview> {
  const worker = idle ?? new Worker(new URL('./reader-worker.ts', import.meta.url), { type: 'module' });
  idle = undefined;
  const running = new AbortController();
  const ended = new Promise<never>((_, reject) => {
    const end = (reason: unknown): void => {
      worker.terminate();
      reject(reason);
    };
    signal.addEventListener('abort', () => end(signal.reason), { signal: running.signal });
    worker.addEventListener(
      'error',
      () => end(new Error('The files could not be read. Reload the page and try again.')),
      { signal: running.signal },
    );
  });
  // Progress has a channel of its own, and may arrive after the answer.
  const report = (fraction: number): void => {
    if (!running.signal.aborted) onProgress(fraction);
  };
  try {
    const preview = await Promise.race([
      wrap<typeof previewImport>(worker)(files, scenario, choices, proxy(report)),
      ended,
    ]);
    idle = worker;
    return preview;
  } finally {
    running.abort();
    if (idle !== worker) worker.terminate();
  }
}
