import { createHash, randomBytes } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { FileCache } from '../src/storage/file-cache.ts';
import { MemoryBudget } from '../src/work/memory-budget.ts';
import { Pool } from '../src/work/pool.ts';
import { SharedWork } from '../src/work/shared-work.ts';
import { cleanUp, scratch } from './harness.ts';

afterAll(cleanUp);

const WORKER = `export default async ({ job, input }) => {
  if (job === 'exit') process.exit(1);
  if (job === 'throw') await new Promise(() => setTimeout(() => { throw new Error('Broken'); }));
  if (job === 'hoard') for (const all = []; ; ) all.push(new Array(10000).fill(all.length));
  if (job === 'abort') JSON.parse('[' + '{},'.repeat(5e6) + '{}]');
  if (job === 'flood') for (const held = Buffer.alloc(2e8, 1); held.length > 0; );
  if (job === 'fail') throw new Error('Unforeseen');
  if (job === 'hold') globalThis.held = Buffer.alloc(input * 2 ** 20, 1);
  if (job === 'fill') for (const held = Buffer.alloc(input * 2 ** 20, 1); held.length > 0; );
  if (job === 'spin') for (;;);
  await new Promise((resolve) => setTimeout(resolve, 50));
  return { value: input };
};`;

describe('the pool', () => {
  function startPool(options = {}) {
    const filename = scratch('worker.mjs');
    writeFileSync(filename, WORKER);
    return new Pool({
      host: resolve(process.env.REGRAFT_DIST ?? 'dist', 'worker-host.js'),
      filename,
      size: 2,
      isWarm: false,
      budget: new MemoryBudget(1000),
      queue: 5,
      timeLimitSeconds: 60,
      memoryMb: 32,
      onError: vi.fn(),
      ...options,
    });
  }

  it.each([
    ['exit', /exited/],
    ['throw', /Broken/],
    ['hoard', /memory limit of 32 MB/],
    ['abort', /memory limit of 32 MB/],
    ['flood', /memory limit of 32 MB/],
    ['fail', /Unforeseen/],
  ])('fails only the job whose worker ends by %s', async (job, reason) => {
    const pool = startPool();
    const [failed, ...others] = await Promise.allSettled(
      [job, 'echo', 'echo', 'echo'].map((name, i) => pool.run(name, i)),
    );
    expect(failed.reason.message).toMatch(reason);
    expect(others.map(({ value }) => value)).toEqual([1, 2, 3]);
    await pool.close();
  });

  it('carries bytes whole, also those that the worker has kept from the job before', async () => {
    const pool = startPool({ size: 1 });
    const [large, small] = [randomBytes(3_000_001), Uint8Array.of(1, 2, 3).subarray(1)];
    const hex = (arrays) => arrays.map((bytes) => createHash('sha1').update(bytes).digest('hex'));
    for (const arrays of [[large, small], [new Uint8Array(), small, large, large], [small], [large]])
      expect(hex(await pool.run('echo', arrays))).toEqual(hex(arrays));
    await pool.close();
  });

  it('bounds the memory of all workers together, buffers included', async () => {
    const budget = new MemoryBudget(400);
    const [one, other] = [startPool({ budget, memoryMb: 256 }), startPool({ budget, memoryMb: 256 })];
    await one.run('hold', 200);
    await other.run('hold', 200);
    await vi.waitFor(() => expect(budget.members.size).toBe(1), 10_000);
    await Promise.all([one.close(), other.close()]);
    const crowded = startPool({ budget, memoryMb: 256 });
    await expect(Promise.race([crowded.run('fill', 200), crowded.run('fill', 200)])).rejects.toThrow(
      /beside its other work/,
    );
    await crowded.close();
    const alone = startPool({ budget, memoryMb: 256 });
    await expect(alone.run('fill', 450)).rejects.toThrow(/400 MB that all workers have/);
    expect(await alone.run('echo', 1)).toBe(1);
    await alone.close();
  });

  it('frees the place of a cancelled job, whether it runs or waits', async () => {
    const pool = startPool({ size: 1, queue: 1 });
    const [running, waiting] = [new AbortController(), new AbortController()];
    const cancelled = Promise.allSettled([running, waiting].map(({ signal }) => pool.run('spin', 0, { signal })));
    await expect(pool.run('echo', 1)).rejects.toThrow(/too much work/);
    await vi.waitFor(() => expect(pool.load).toEqual({ running: 1, waiting: 1 }));
    waiting.abort();
    const next = pool.run('echo', 2);
    running.abort();
    expect(await next).toBe(2);
    expect((await cancelled).map(({ reason }) => reason.name)).toEqual(['AbortError', 'AbortError']);
    expect(pool.load).toEqual({ running: 0, waiting: 0 });
    await pool.close();
  });
});

describe('shared work', () => {
  it('runs once for all who ask, and is cancelled only when the last has left', async () => {
    const work = new SharedWork();
    const runs = [];
    const start = (run) => new Promise((finish) => runs.push({ ...run, finish }));
    const [first, second] = [new AbortController(), new AbortController()];
    const onProgress = vi.fn();
    work.join('key', { signal: first.signal }, start);
    work.join('key', { signal: second.signal, onProgress }, start);
    first.abort();
    runs[0].onProgress(0.5);
    expect([runs.length, runs[0].signal.aborted, onProgress.mock.calls]).toEqual([1, false, [[0.5]]]);
    second.abort();
    expect(runs[0].signal.aborted).toBe(true);
    const later = [work.join('key', {}, start), work.join('key', {}, start)];
    runs[1].finish('done');
    expect([await Promise.all(later), runs.length]).toEqual([['done', 'done'], 2]);
  });
});

describe('the file cache', () => {
  const key = (digit) => String(digit).repeat(64);

  it('keeps the most recently used within its size, across restarts, and touches no other file', async () => {
    const folder = scratch('cache');
    const cache = new FileCache(folder, 250_000, expect.unreachable);
    for (const digit of [1, 2, 3]) {
      await cache.get(key(1));
      cache.set(key(digit), new Uint8Array(100_000).fill(digit));
      await cache.flush();
    }
    for (const name of ['notes.txt', `${key(4)}.partial`]) writeFileSync(join(folder, name), '');
    const reopened = new FileCache(folder, 250_000, expect.unreachable);
    await reopened.flush();
    expect(readdirSync(folder).sort()).toEqual([key(1), key(3), 'notes.txt']);
    expect([(await reopened.get(key(3)))[0], await reopened.get(key(2))]).toEqual([3, undefined]);
  });

  it('works from memory when its folder cannot be written', async () => {
    const file = scratch('file');
    writeFileSync(file, '');
    const onError = vi.fn();
    const cache = new FileCache(file, 250_000, onError);
    cache.set(key(1), Uint8Array.of(1));
    await cache.flush();
    expect([await cache.get(key(1)), onError.mock.calls.length]).toEqual([Uint8Array.of(1), 1]);
  });
});
