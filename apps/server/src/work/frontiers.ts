import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { CostBasis } from '@regraft/domain';
import { assetPath } from '../assets.ts';
import type { Priced } from '../jobs/answers.ts';
import { idOf, type State } from '../state.ts';
import type { FileCache } from '../storage/file-cache.ts';
import type { Work } from './pool.ts';
import { SharedWork } from './shared-work.ts';
import type { Workers } from './workers.ts';

export interface Frontier {
  /** A `Solution` as CBOR. */
  bytes: Uint8Array;
  cached: boolean;
}

/**
 * Solves each priced network once. The cache holds frontiers by the digest of their network, and that digest by
 * state, so that opening a known scenario needs no pricing either.
 */
export class Frontiers {
  private readonly workers: Workers;
  private readonly cache: FileCache;
  private readonly pricing = new SharedWork<Priced>();
  private readonly solving = new SharedWork<Frontier>();
  /** The worker names its chunks by their content, so another build of the solver has other keys. */
  private readonly build = createHash('sha256').update(readFileSync(assetPath('worker.js')));

  constructor(workers: Workers, cache: FileCache) {
    this.workers = workers;
    this.cache = cache;
  }

  async of(state: State, basis: CostBasis, work: Work): Promise<Frontier> {
    const digestKey = this.key('digest', idOf(state));
    const knownDigest = await this.cache.get(digestKey);
    const known = knownDigest && (await this.cache.get(this.key(basis, Buffer.from(knownDigest).toString())));
    if (known) return { bytes: known, cached: true };

    // Pricing is never stopped, since its thread has the scenario open for the next edit.
    const price = (): Promise<Priced> => this.workers.editorFor({ state }).run('price', { state });
    const { network, digest } = await this.pricing.join(digestKey, work, price);
    this.cache.set(digestKey, Buffer.from(digest));
    const key = this.key(basis, digest);
    return this.solving.join(key, work, async (run) => {
      const stored = await this.cache.get(key);
      if (stored) return { bytes: stored, cached: true };
      const bytes = await this.workers.solvers.run('frontier', { network, basis }, run);
      this.cache.set(key, bytes);
      return { bytes, cached: false };
    });
  }

  private key(kind: string, id: string): string {
    return this.build.copy().update(`${kind} ${id}`).digest('hex');
  }
}
