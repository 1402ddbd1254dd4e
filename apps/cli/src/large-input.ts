/** Node's default heap is a fraction of the machine's memory and cannot grow once it runs, so large input gets a new Node. */
import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import { totalmem } from 'node:os';
import { splitLayer } from './file-uses.ts';

/** About 500,000 sites, which become 1,500,000 links. Less than this fits the smallest default heap. */
const LARGE_BYTES = 16 * 1024 ** 2;
const HEAP_FLAG = '--max-old-space-size';
/** With so large a heap, Node would let garbage pile up to three times the live data. `answerApart` collects it too. */
const THRIFT = ['--heap-growing-percent=50', '--expose-gc'];
/** The GNU allocator would keep freed arrays of up to 32 MB, each for the thread that freed it. */
const RETURN_ARRAYS = { MALLOC_MMAP_THRESHOLD_: String(1024 ** 2) };
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function sizeOf(path: string): number {
  try {
    return statSync(splitLayer(path).path, { throwIfNoEntry: false })?.size ?? 0;
  } catch {
    // Not every argument is a path; the reader reports those that should be.
    return 0;
  }
}

export function needsLargerHeap([command, ...args]: string[]): boolean {
  if (command === 'serve' || command === 'db') return false;
  const isHeapChosen = [...process.execArgv, process.env.NODE_OPTIONS ?? ''].some((flags) => flags.includes(HEAP_FLAG));
  const inputs = args.filter((arg, i) => args[i - 1] !== '--out' && !arg.startsWith('--out='));
  return !isHeapChosen && inputs.reduce((sum, arg) => sum + sizeOf(arg), 0) > LARGE_BYTES;
}

/** Runs this same command again, and gives its exit code. */
export function runWithLargerHeap(): Promise<number> {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  const heap = `${HEAP_FLAG}=${Math.floor((0.8 * memory) / 1024 ** 2)}`;
  const args = [heap, ...THRIFT, ...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(process.execPath, args, { stdio: 'inherit', env: { ...RETURN_ARRAYS, ...process.env } });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  return new Promise((resolve, reject) => child.on('error', reject).on('exit', (code) => resolve(code ?? 1)));
}
