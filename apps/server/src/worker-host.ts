/**
 * The entry of a worker process. Jobs run on a second thread, which reads and writes the pipes itself. The first
 * thread is thus always free to report the memory in use, and to end the process when the server has gone.
 */
import { read, readSync, writeFileSync, writeSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { Frames } from './work/frames.ts';
import type { Reply, Status } from './work/worker-process.ts';
import type { default as runTask, Task } from './worker.ts';

const [TASKS, REPLIES] = [3, 4];
const MEASURE_EVERY_MS = 20;

function supervise(filename: string, memoryMb: number): void {
  // Unlike an exit, this does not wait for the other thread.
  const end = (): void => void process.kill(process.pid, 'SIGKILL');
  const tell = (status: Status, then?: () => void): void => void process.send?.(status, () => then?.());
  const measure = (): void => tell({ bytes: process.memoryUsage.rss() });
  let measuring: NodeJS.Timeout | undefined;
  process.on('disconnect', end).on('message', (isBusy) => {
    clearInterval(measuring);
    if (isBusy) measuring = setInterval(measure, MEASURE_EVERY_MS);
    else measure();
  });
  if (!process.connected) end();
  // Ctrl+C and service managers signal every process of the server, which ends its workers once the saves are done.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
  try {
    // Asks Linux to end a worker, and not the server, should the machine run out of memory.
    writeFileSync('/proc/self/oom_score_adj', '1000');
  } catch {
    // Other systems have no such setting.
  }
  new Worker(new URL(import.meta.url), { workerData: filename, resourceLimits: { maxOldGenerationSizeMb: memoryMb } })
    .on('error', (error: NodeJS.ErrnoException) => tell({ ending: `${error.code ?? ''} ${error.stack}` }, end))
    .on('exit', (code) => tell({ ending: `Its thread exited with code ${code}.` }, end));
}

async function nextTask(tasks: Frames): Promise<Task> {
  const decoding = tasks.decode();
  let step = decoding.next();
  // Waiting for the first byte leaves the event loop free, for threads of the last job to end and memory to be freed.
  let filled = (await promisify(read)(TASKS, step.value as Uint8Array, 0, 1, null)).bytesRead;
  for (; !step.done; step = decoding.next(), filled = 0) {
    while (filled < step.value.length) {
      const count = readSync(TASKS, step.value, filled, step.value.length - filled, null);
      if (count === 0) throw new Error('The server has gone.');
      filled += count;
    }
  }
  return step.value as Task;
}

async function serve(filename: string): Promise<never> {
  const run: typeof runTask = (await import(pathToFileURL(filename).href)).default;
  const [tasks, replies] = [new Frames(true), new Frames(false)];
  // Written at once, since a job that reports its progress never lets the event loop turn.
  const send = (reply: Reply): void => {
    for (const piece of replies.encode(reply))
      for (let at = 0; at < piece.length; ) at += writeSync(REPLIES, piece, at);
  };
  const crashed = (error: Error): void => send({ crash: String(error?.stack ?? error) });
  for (;;) await nextTask(tasks).then((task) => run(task, send).then(send).catch(crashed));
}

if (isMainThread) supervise(process.argv[2], Number(process.argv[3]));
else await serve(workerData);
