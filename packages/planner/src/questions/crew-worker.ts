/** The entry of a crew's threads. */
import { parentPort, workerData } from 'node:worker_threads';
import { questionNamed } from './registry.ts';

const perform = questionNamed(workerData.name).helper?.(workerData.setup);
parentPort?.on('message', (tasks: unknown[]) => parentPort?.postMessage(tasks.map((task) => perform?.(task, {}))));
