import { assetPath } from '../assets.ts';
import type { Settings } from '../settings.ts';
import type { State } from '../state.ts';
import { MemoryBudget } from './memory-budget.ts';
import { type Load, Pool } from './pool.ts';

const LARGE_SIZE = 40_000;
const LARGE_BODY_BYTES = 2 * 1024 ** 2;
/** Saving is quick and matters most, so more of it may wait, and the limits on solving do not apply. */
const EDITOR_LIMITS = { queue: 500, timeLimitSeconds: 300 };

/**
 * Solvers take the long jobs, and are killed to cancel them. Editors check edits and price networks: each is one
 * process, so a scenario always meets the worker that has it open. Large scenarios have their own, and hold up no others.
 */
export class Workers {
  readonly solvers: Pool;
  /** For one job at a time that hires threads of its own, so that no one's next plan waits behind it. */
  readonly spreaders: Pool;
  private readonly smallEditor: Pool;
  private readonly largeEditor: Pool;

  constructor({ workers, queue, timeLimit, workerMemory, totalMemory }: Settings, onError: (error: Error) => void) {
    const common = {
      host: assetPath('worker-host.js'),
      filename: assetPath('worker.js'),
      memoryMb: workerMemory,
      budget: new MemoryBudget(totalMemory),
      onError,
    };
    this.smallEditor = new Pool({ ...common, ...EDITOR_LIMITS, size: 1, isWarm: true });
    this.largeEditor = new Pool({ ...common, ...EDITOR_LIMITS, size: 1, isWarm: false });
    const limits = { size: workers, queue, timeLimitSeconds: timeLimit };
    this.solvers = new Pool({ ...common, ...limits, isWarm: true });
    this.spreaders = new Pool({ ...common, ...limits, size: 1, isWarm: false });
  }

  get load(): Load {
    const [a, b] = [this.solvers.load, this.spreaders.load];
    return { running: a.running + b.running, waiting: a.waiting + b.waiting };
  }

  editorFor({ state, body }: { state?: State; body?: Uint8Array }): Pool {
    const isLarge = (state?.size ?? 0) > LARGE_SIZE || (body?.length ?? 0) > LARGE_BODY_BYTES;
    return isLarge ? this.largeEditor : this.smallEditor;
  }

  async close(): Promise<void> {
    await Promise.all([this.solvers, this.spreaders, this.smallEditor, this.largeEditor].map((pool) => pool.close()));
  }
}
