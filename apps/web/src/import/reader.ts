import type { Scenario } from '@regraft/domain';
import { proxy, type Remote, wrap } from 'comlink';
import type { Work } from '../api/http.ts';
import type { Choices, Preview, previewImport } from './preview.ts';

interface Reader {
  worker: Worker;
  /** Must live as long as the worker, which stops listening once this is collected. */
  preview: Remote<typeof previewImport>;
}

/** Kept between the previews of one dialog, so that a correction need not load the readers again. */
let idle: Reader | undefined;

function startReader(): Reader {
  const worker = new Worker(new URL('./reader-worker.ts', import.meta.url), { type: 'module' });
  return { worker, preview: wrap<typeof previewImport>(worker) };
}

export function stopReader(): void {
  idle?.worker.terminate();
  idle = undefined;
}

/** Parsing cannot be interrupted, so cancelling ends the worker. */
export async function previewInWorker(
  files: File[],
  scenario: Scenario,
  choices: Choices,
  { signal, onProgress }: Required<Work>,
): Promise<Preview> {
  const reader = idle ?? startReader();
  idle = undefined;
  const running = new AbortController();
  const ended = new Promise<never>((_, reject) => {
    const broken = new Error('The files could not be read. Reload the page and try again.');
    signal.addEventListener('abort', () => reject(signal.reason), { signal: running.signal });
    reader.worker.addEventListener('error', () => reject(broken), { signal: running.signal });
  });
  // Progress has a channel of its own, and may arrive after the answer.
  const report = (fraction: number): void => {
    if (!running.signal.aborted) onProgress(fraction);
  };
  try {
    const preview = await Promise.race([reader.preview(files, scenario, choices, proxy(report)), ended]);
    idle = reader;
    return preview;
  } finally {
    running.abort();
    if (idle !== reader) reader.worker.terminate();
  }
}
