/** The jobs of a worker process. What they take and give is plain data, with byte arrays. */
import { type Failure, failureOf } from './failure.ts';
import * as answers from './jobs/answers.ts';
import * as scenarios from './jobs/scenarios.ts';
import * as upload from './jobs/upload.ts';

const jobs = { ...scenarios, ...answers, ...upload };

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;

export interface Task {
  job: JobName;
  input: unknown;
}

export type Progress = { fraction: number } | { best: Uint8Array };

/** A thrown error would lose its class on the way, so a refusal is returned. */
export type Outcome<Value> = { value: Value } | { failure: Failure };

const PROGRESS_EVERY_MS = 100;

export default async function runTask(
  { job, input }: Task,
  report: (progress: Progress) => void,
): Promise<Outcome<unknown>> {
  let reportedAt = performance.now();
  const onProgress = (fraction: number): void => {
    if (performance.now() < reportedAt + PROGRESS_EVERY_MS) return;
    reportedAt = performance.now();
    report({ fraction });
  };
  const sendBest = (best: Uint8Array): void => report({ best });
  try {
    return { value: await jobs[job](input as never, onProgress, sendBest) };
  } catch (error) {
    const failure = failureOf(error);
    if (!failure) throw error;
    return { failure };
  }
}
