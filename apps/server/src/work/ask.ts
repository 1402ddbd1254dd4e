import { questionNamed } from '@regraft/planner/questions';
import type { Asked } from '../jobs/answers.ts';
import type { Frontiers } from './frontiers.ts';
import type { Work } from './pool.ts';
import type { Workers } from './workers.ts';

export interface Answer {
  bytes: Uint8Array;
  warnings?: string[];
  /** Whether the frontier that it builds on was known already. */
  cached: boolean;
}

export async function ask(workers: Workers, frontiers: Frontiers, asked: Asked, work: Work): Promise<Answer> {
  const question = questionNamed(asked.name);
  const basis = question.frontier?.(asked.request);
  const frontier = basis && (await frontiers.of(asked.state, basis, work));
  if (frontier && asked.name === 'frontier' && asked.format === 'cbor') return frontier;
  const pool = question.helper ? workers.spreaders : workers.solvers;
  const written = await pool.run(
    'answer',
    { ...asked, frontier: frontier?.bytes, threads: workers.solvers.size },
    work,
  );
  return { ...written, cached: frontier?.cached ?? false };
}
