import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';

const BLOCK_BYTES = 4096;
const MAX_MEMORY_BYTES = 128 * 1024 ** 2;
/** A SHA-256, and `.partial` while it is written. Nothing else in the folder is touched. */
const OWN_FILE = /^[0-9a-f]{64}(\.partial)?$/;

/**
 * Bytes by key, in a folder, with the latest also in memory. The least recently used go first. Nothing depends on it:
 * an entry that cannot be read or written is a miss.
 */
export class FileCache {
  private readonly folder: string;
  private readonly memory: LRUCache<string, Uint8Array>;
  private readonly files: LRUCache<string, true>;
  private readonly onError: (error: Error) => void;
  /** The disk is changed by one step at a time, in order. */
  private changes: Promise<unknown> = Promise.resolve();

  constructor(folder: string, maxBytes: number, onError: (error: Error) => void) {
    this.folder = folder;
    this.onError = onError;
    this.memory = new LRUCache({ maxSize: MAX_MEMORY_BYTES, sizeCalculation: ({ length }) => length + BLOCK_BYTES });
    this.files = new LRUCache({ maxSize: maxBytes, dispose: (_, key) => this.remove(key) });
    this.queue(() => this.scan());
  }

  async get(key: string): Promise<Uint8Array | undefined> {
    // Also marks the file as used.
    this.files.get(key);
    const known = this.memory.get(key);
    if (known) return known;
    const bytes = await readFile(join(this.folder, key)).catch(() => undefined);
    if (bytes) this.memory.set(key, bytes);
    return bytes;
  }

  /** Can be read back at once, and reaches the disk later. */
  set(key: string, bytes: Uint8Array): void {
    this.memory.set(key, bytes);
    this.queue(async () => {
      if (this.files.has(key) || bytes.length + BLOCK_BYTES > this.files.maxSize) return;
      const path = join(this.folder, key);
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      try {
        await writeFile(`${path}.partial`, bytes, { flush: true });
        await rename(`${path}.partial`, path);
      } finally {
        await rm(`${path}.partial`, { force: true });
      }
      this.files.set(key, true, { size: bytes.length + BLOCK_BYTES });
    });
  }

  /** Waits until the disk is up to date. */
  async flush(): Promise<void> {
    for (let last: unknown; last !== this.changes; await last) last = this.changes;
  }

  private queue(change: () => Promise<void>): void {
    this.changes = this.changes.then(change).catch(this.onError);
  }

  private remove(name: string): void {
    this.queue(() => rm(join(this.folder, name), { force: true }));
  }

  private async scan(): Promise<void> {
    const names = (await readdir(this.folder).catch(() => [])).filter((name) => OWN_FILE.test(name));
    const entries = await Promise.all(names.map(async (name) => ({ name, ...(await stat(join(this.folder, name))) })));
    for (const { name, size } of entries.sort((a, b) => a.mtimeMs - b.mtimeMs)) {
      if (!name.endsWith('.partial')) this.files.set(name, true, { size: size + BLOCK_BYTES });
      if (!this.files.has(name)) this.remove(name);
    }
  }
}
