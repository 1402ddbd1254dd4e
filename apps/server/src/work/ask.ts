import type { Asked } from '../jobs/answers.ts';
import { frontierQuestion } from '../questions/frontier.ts';
import type { Question } from '../questions/question.ts';
import type { State } from '../state.ts';
import type { Frontiers } from './frontiers.ts';
import type { Pool, Work } from './pool.ts';
import type { Workers } from './workers.ts';

export interface Asking {
  question: Question;
  input: unknown;
  state: State;
  revision: number;
  encoding: 'json' | 'cbor';
}

export interface Answer {
  bytes: Uint8Array;
  /** Whether the frontier that it builds on was known already. */
  cached: boolean;
}

/** One share for each thread. If one fails, the others are stopped. */
async function fanOut(pool: Pool, asked: Asked, work: Work): Promise<unknown[]> {
  const failed = new AbortController();
  const signal = AbortSignal.any(work.signal ? [work.signal, failed.signal] : [failed.signal]);
  const count = pool.threads;
  const done = new Array<number>(count).fill(0);
  const parts = done.map((_, index) => {
    const onProgress = (fraction: number): void => {
      done[index] = fraction;
      work.onProgress?.(done.reduce((sum, part) => sum + part) / count);
    };
    return pool.run('share', { ...asked, share: { index, count } }, { signal, onProgress });
  });
  return Promise.all(parts).finally(() => failed.abort());
}

export async function ask(workers: Workers, frontiers: Frontiers, asking: Asking, work: Work): Promise<Answer> {
  const { question, input, state, revision, encoding } = asking;
  const basis = question.frontier?.(input);
  const frontier = basis && (await frontiers.of(state, basis, work));
  if (frontier && question === frontierQuestion && encoding === 'cbor') return frontier;
  const asked: Asked = { question: question.name, input, state, frontier: frontier?.bytes };
  const parts = question.share ? await fanOut(workers.spreaders, asked, work) : [];
  const bytes = await workers.solvers.run('answer', { ...asked, parts, revision, encoding }, work);
  return { bytes, cached: frontier?.cached ?? false };
}
