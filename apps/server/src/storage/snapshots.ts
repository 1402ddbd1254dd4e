import { SCENARIO_VERSION } from '@regraft/domain';
import { LRUCache } from 'lru-cache';
import { Refusal } from '../failure.ts';
import type { Packed } from '../state.ts';
import type { Tables } from './database.ts';

const MAX_MEMORY_BYTES = 128 * 1024 ** 2;

/** Prisma's type asks for memory that is known not to be shared. */
export function blob(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  return bytes as Uint8Array<ArrayBuffer>;
}

/** The snapshot table. A snapshot never changes, so those in use stay in memory. */
export class Snapshots {
  private readonly recent = new LRUCache<string, Uint8Array>({
    maxSize: MAX_MEMORY_BYTES,
    sizeCalculation: ({ length }) => length,
  });

  async get(tables: Tables, stateId: string): Promise<Packed> {
    const known = this.recent.get(stateId);
    if (known) return { stateId, data: known };
    const row = await tables.snapshot.findUniqueOrThrow({ where: { id: stateId } });
    if (row.format > SCENARIO_VERSION) {
      const message = 'This scenario was saved by a newer Regraft. Upgrade Regraft to open it.';
      throw new Refusal(422, { code: 'newer-version', message });
    }
    const { data } = row;
    this.recent.set(stateId, data);
    return { stateId, data };
  }

  async put(tables: Tables, { stateId, data }: Packed): Promise<void> {
    this.recent.set(stateId, data);
    if ((await tables.snapshot.count({ where: { id: stateId } })) > 0) return;
    await tables.snapshot.create({
      data: { id: stateId, format: SCENARIO_VERSION, data: blob(data) },
      select: { id: true },
    });
  }

  async removeUnused(tables: Tables): Promise<void> {
    await tables.snapshot.deleteMany({ where: { scenarios: { none: {} }, checkpoints: { none: {} } } });
  }
}
