/** The entry of the thread of `answerApart`. */
import { parentPort, workerData } from 'node:worker_threads';
import { buffersOf } from '@regraft/domain';
import { solveFrontier } from '../solution.ts';
import type { Subject } from './question.ts';
import { questionNamed } from './registry.ts';
import { answerOnThreads } from './threads.ts';

const { name, network, request } = workerData;
const onProgress = (fraction: number): void => parentPort?.postMessage(fraction);
const basis = questionNamed(name).frontier?.(request);
const subject = { network, solution: basis && solveFrontier(network, basis, { onProgress }), onProgress };
const answer = await answerOnThreads(name, subject as Subject, request, { most: 1 });
parentPort?.postMessage({ answer, network }, buffersOf(network));
