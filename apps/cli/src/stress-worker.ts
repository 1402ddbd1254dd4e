/** A thread that makes one share of a stress test's draws. */
import { parentPort, workerData } from 'node:worker_threads';
import { drawStress } from '@regraft/planner';

parentPort?.postMessage(drawStress(workerData.setup, workerData.share));
