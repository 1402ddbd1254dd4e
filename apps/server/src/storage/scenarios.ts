import { randomUUID } from 'node:crypto';
import type { Receipt, Scenario as Row } from '../../generated/client.ts';
import type { ScenarioSummary } from '../api.ts';
import { conflict, notFound, Refusal } from '../failure.ts';
import type { Outline, Outlined, Packed, State } from '../state.ts';
import type { Database, Tables } from './database.ts';
import { blob, type Snapshots } from './snapshots.ts';

export interface Current {
  summary: ScenarioSummary;
  state: State;
}

const RECEIPTS_KEPT = 1000;

function summaryOf({ snapshotId: _, createdAt, updatedAt, deletedAt, ...row }: Row): ScenarioSummary {
  return {
    ...row,
    createdAt: createdAt.toISOString(),
    updatedAt: updatedAt.toISOString(),
    deletedAt: deletedAt?.toISOString() ?? null,
  };
}

async function anyRow(tables: Tables, id: string): Promise<Row> {
  const row = await tables.scenario.findUnique({ where: { id } });
  if (!row) throw notFound('scenario');
  return row;
}

/** Throws unless the scenario is outside the bin, and at `revision` if one is given. */
export async function liveRow(tables: Tables, id: string, revision?: number): Promise<Row> {
  const row = await anyRow(tables, id);
  if (row.deletedAt)
    throw new Refusal(410, { code: 'deleted', message: 'This scenario was deleted. It can be restored.' });
  if (revision !== undefined && revision !== row.revision) throw conflict(row.revision, revision);
  return row;
}

/** Scenarios as rows and bytes. Each method is one transaction, and each write checks the revision that it builds on. */
export class ScenarioStore {
  private readonly database: Database;
  private readonly snapshots: Snapshots;

  constructor(database: Database, snapshots: Snapshots) {
    this.database = database;
    this.snapshots = snapshots;
  }

  async list(deleted: boolean): Promise<ScenarioSummary[]> {
    const where = { deletedAt: deleted ? { not: null } : null };
    const rows = await this.database.read(({ scenario }) =>
      scenario.findMany({ where, orderBy: { updatedAt: 'desc' } }),
    );
    return rows.map(summaryOf);
  }

  summary(id: string): Promise<ScenarioSummary> {
    return this.database.read((tables) => liveRow(tables, id)).then(summaryOf);
  }

  current(id: string, revision?: number): Promise<Current> {
    return this.database.read(async (tables) => {
      const row = await liveRow(tables, id, revision);
      const edits = await tables.loggedEdit.findMany({
        where: { scenarioId: id },
        orderBy: { revision: 'asc' },
        select: { stateId: true, data: true },
      });
      const snapshot = await this.snapshots.get(tables, row.snapshotId);
      return { summary: summaryOf(row), state: { snapshot, edits, size: row.siteCount + row.linkCount } };
    });
  }

  /** `edit` is for a copy, which shares its original's snapshot and differs by one edit. */
  create(snapshot: Packed, outline: Outline, edit?: Packed): Promise<ScenarioSummary> {
    return this.database.write(async (tables) => {
      await this.snapshots.put(tables, snapshot);
      const data = { id: randomUUID(), ...outline, revision: 1, snapshotId: snapshot.stateId };
      const row = await tables.scenario.create({ data });
      if (edit) await this.log(tables, row, edit);
      return summaryOf(row);
    });
  }

  receipt(scenarioId: string, requestId: string): Promise<Receipt | null> {
    const where = { scenarioId_requestId: { scenarioId, requestId } };
    return this.database.read(({ receipt }) => receipt.findUnique({ where }));
  }

  /** Returns the new revision. */
  append(id: string, base: number, change: Outlined, request: { requestId?: string; digest: string }): Promise<number> {
    return this.database.write(async (tables) => {
      const row = await this.advance(tables, id, base, change.outline);
      await this.log(tables, row, change);
      const { requestId, digest } = request;
      if (requestId)
        await tables.receipt.create({ data: { scenarioId: id, requestId, digest, revision: row.revision } });
      return row.revision;
    });
  }

  /** Makes `snapshot` the whole content, as a new revision. */
  replace(id: string, base: number, snapshot: Packed, outline: Outline): Promise<ScenarioSummary> {
    return this.database.write(async (tables) => {
      const row = await this.advance(tables, id, base, outline);
      await this.startFrom(tables, row, snapshot);
      return summaryOf(row);
    });
  }

  /** Folds the log into `snapshot`, which holds the scenario as it is at `revision`. */
  compact(id: string, revision: number, snapshot: Packed): Promise<void> {
    return this.database.write(async (tables) => this.startFrom(tables, await liveRow(tables, id, revision), snapshot));
  }

  setDeleted(id: string, deleted: boolean): Promise<ScenarioSummary> {
    return this.database.write(async (tables) => {
      const row = await anyRow(tables, id);
      const deletedAt = deleted ? (row.deletedAt ?? new Date()) : null;
      return summaryOf(await tables.scenario.update({ where: { id }, data: { deletedAt } }));
    });
  }

  purge(id: string): Promise<void> {
    return this.database.write(async (tables) => {
      if (!(await anyRow(tables, id)).deletedAt) {
        const message = 'Only a deleted scenario can be removed for ever. Delete it first.';
        throw new Refusal(409, { code: 'not-deleted', message });
      }
      await tables.scenario.delete({ where: { id } });
      await this.snapshots.removeUnused(tables);
    });
  }

  private async advance(tables: Tables, id: string, base: number, outline: Outline): Promise<Row> {
    await liveRow(tables, id, base);
    return tables.scenario.update({ where: { id }, data: { ...outline, revision: base + 1, updatedAt: new Date() } });
  }

  private async log(tables: Tables, { id, revision }: Row, { stateId, data }: Packed): Promise<void> {
    await tables.loggedEdit.create({
      data: { scenarioId: id, revision, stateId, data: blob(data) },
      select: { revision: true },
    });
  }

  private async startFrom(tables: Tables, { id, revision }: Row, snapshot: Packed): Promise<void> {
    await this.snapshots.put(tables, snapshot);
    await tables.scenario.update({ where: { id }, data: { snapshotId: snapshot.stateId } });
    await tables.loggedEdit.deleteMany({ where: { scenarioId: id } });
    await tables.receipt.deleteMany({ where: { scenarioId: id, revision: { lt: revision - RECEIPTS_KEPT } } });
    await this.snapshots.removeUnused(tables);
  }
}
