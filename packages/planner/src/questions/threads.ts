/** Answers a question in Node, with threads for its crew. An entry of its own, since browsers have no such threads. */
import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { resourceLimits, Worker } from 'node:worker_threads';
import {
  buffersOf,
  InfeasibleError,
  InputError,
  type Issue,
  type PricedNetwork,
  VerificationError,
} from '@regraft/domain';
import { type Hire, soloCrew } from './crew.ts';
import type { Subject } from './question.ts';
import { type AnswerOf, type FilledRequest, type QuestionName, questionNamed } from './registry.ts';

export interface Threads {
  most: number;
  /** More than are worthwhile, for a user who asks for them. */
  least?: number;
}

/** A thrown error loses its class between threads, and keeps its own fields. */
function revive(error: Error & { issues?: Issue[] }): never {
  if (error.issues) throw new InputError(error.issues);
  const Kind = [InfeasibleError, VerificationError].find((kind) => new kind().name === error.name);
  throw Kind ? new Kind(error.message) : error;
}

/** Thread 0 is the calling one. The others end with the answer, or with the calling thread if that is killed. */
export async function answerOnThreads<Name extends QuestionName>(
  name: Name,
  subject: Subject,
  request: FilledRequest<Name>,
  { most, least = 1 }: Threads,
): Promise<AnswerOf<Name>> {
  const { answer, helper } = questionNamed(name);
  const hired: Worker[] = [];
  const hire: Hire<unknown, unknown, unknown> = (setup, worthwhile) => {
    if (!helper) throw new Error(`The question "${name}" has no helper.`);
    const size = Math.max(least, Math.min(most, Math.floor(worthwhile)));
    const options = { workerData: { name, setup }, resourceLimits };
    const others = Array.from(
      { length: size - 1 },
      () => new Worker(new URL('./crew-worker.js', import.meta.url), options),
    );
    hired.push(...others);
    const own = soloCrew(helper, setup);
    return {
      size,
      async run(tasks, options): Promise<unknown[]> {
        const shareOf = (thread: number): unknown[] => tasks.filter((_, task) => task % size === thread);
        const replies = others.map(async (worker, other): Promise<unknown[]> => {
          worker.postMessage(shareOf(other + 1));
          return (await once(worker, 'message').catch(revive))[0];
        });
        const shares = await Promise.all([own.run(shareOf(0), options), ...replies]);
        // Lets signals in between rounds.
        await setImmediate();
        return tasks.map((_, task) => shares[task % size][Math.floor(task / size)]);
      },
    };
  };
  try {
    return await answer(subject, request, hire);
  } finally {
    for (const worker of hired) void worker.on('error', () => undefined).terminate();
  }
}

/**
 * Answers a question that `needsNetworkOnly` on a thread that does not hold the scenario. Every 64 MB of arrays that
 * the engine takes sets off a garbage collection, which here would visit every site and link. The network's arrays
 * are lent, not copied: nothing may read them meanwhile, and a failure does not return them.
 */
export function answerApart<Name extends QuestionName>(
  name: Name,
  network: PricedNetwork,
  request: FilledRequest<Name>,
  onProgress: (fraction: number) => void,
): Promise<AnswerOf<Name>> {
  const options = { workerData: { name, network, request }, transferList: buffersOf(network) };
  return new Promise<AnswerOf<Name>>((resolve, reject) => {
    new Worker(new URL('./apart-worker.js', import.meta.url), options).on('error', reject).on('message', (message) => {
      if (typeof message === 'number') return onProgress(message);
      Object.assign(network, message.network);
      resolve(message.answer);
    });
    // While this thread waits, it would never collect what reading the files has left behind.
    globalThis.gc?.();
  }).catch(revive);
}
