import { randomUUID } from 'node:crypto';
import type { CostBasis } from '@regraft/domain';
import type { Checkpoint, SavedPlan } from '../../generated/client.ts';
import type { SavedPlanSummary, VersionSummary } from '../api.ts';
import { notFound } from '../failure.ts';
import type { PlanRecord } from '../jobs/answers.ts';
import { columnText, type State } from '../state.ts';
import type { Database, Tables } from './database.ts';
import { type Current, liveRow } from './scenarios.ts';
import { blob, type Snapshots } from './snapshots.ts';

export interface Kept<Summary> {
  summary: Summary;
  state: State;
}

function versionOf({ id, name, revision, siteCount, linkCount, createdAt }: Checkpoint): VersionSummary {
  return { id, name, revision, siteCount, linkCount, createdAt: createdAt.toISOString() };
}

function planOf(row: Checkpoint, { goal, basis, swaps, total, currency }: Omit<SavedPlan, 'data'>): SavedPlanSummary {
  return { ...versionOf(row), goal: JSON.parse(goal), basis: basis as CostBasis, swaps, total, currency };
}

/** For each reason. Their ids start with it, which no other id does. */
const AUTOMATIC_VERSIONS_KEPT = 10;

const KINDS = { version: { plan: { is: null } }, plan: { plan: { isNot: null } } };

/** Named versions and saved plans. Each holds on to a snapshot, so later edits never change it. */
export class CheckpointStore {
  private readonly database: Database;
  private readonly snapshots: Snapshots;

  constructor(database: Database, snapshots: Snapshots) {
    this.database = database;
    this.snapshots = snapshots;
  }

  versions(scenarioId: string): Promise<VersionSummary[]> {
    return this.database.read(async (tables) => {
      await liveRow(tables, scenarioId);
      const where = { scenarioId, ...KINDS.version };
      return (await tables.checkpoint.findMany({ where, orderBy: { createdAt: 'desc' } })).map(versionOf);
    });
  }

  async latestVersion(scenarioId: string): Promise<VersionSummary | undefined> {
    const query = { where: { scenarioId, ...KINDS.version }, orderBy: { createdAt: 'desc' } } as const;
    const row = await this.database.read(({ checkpoint }) => checkpoint.findFirst(query));
    return row ? versionOf(row) : undefined;
  }

  plans(scenarioId: string): Promise<SavedPlanSummary[]> {
    return this.database.read(async (tables) => {
      await liveRow(tables, scenarioId);
      const rows = await tables.savedPlan.findMany({
        where: { checkpoint: { scenarioId } },
        orderBy: { checkpoint: { createdAt: 'desc' } },
        include: { checkpoint: true },
        omit: { data: true },
      });
      return rows.map((plan) => planOf(plan.checkpoint, plan));
    });
  }

  version(scenarioId: string, id: string): Promise<Kept<VersionSummary>> {
    return this.database.read(async (tables) => {
      const row = await this.find(tables, 'version', scenarioId, id);
      return { summary: versionOf(row), state: await this.stateOf(tables, row) };
    });
  }

  plan(scenarioId: string, id: string): Promise<Kept<SavedPlanSummary> & { data: Uint8Array }> {
    return this.database.read(async (tables) => {
      const row = await this.find(tables, 'plan', scenarioId, id);
      const plan = await tables.savedPlan.findUniqueOrThrow({ where: { id } });
      return { summary: planOf(row, plan), state: await this.stateOf(tables, row), data: plan.data };
    });
  }

  /** The state must be a snapshot alone. */
  keepVersion(current: Current, name: string): Promise<VersionSummary> {
    return this.database.write((tables) => this.keep(tables, current, name)).then(versionOf);
  }

  /** As `keepVersion`, and removes the oldest that were kept for the same reason. */
  keepAutomatic(current: Current, name: string, reason: 'loss' | 'time'): Promise<void> {
    return this.database.write(async (tables) => {
      await this.keep(tables, current, name, `${reason}-${randomUUID()}`);
      const oldest = await tables.checkpoint.findMany({
        where: { scenarioId: current.summary.id, id: { startsWith: reason } },
        orderBy: { revision: 'desc' },
        skip: AUTOMATIC_VERSIONS_KEPT,
      });
      await tables.checkpoint.deleteMany({ where: { id: { in: oldest.map(({ id }) => id) } } });
      await this.snapshots.removeUnused(tables);
    });
  }

  /** The state must be a snapshot alone. */
  keepPlan(current: Current, name: string, record: PlanRecord): Promise<SavedPlanSummary> {
    return this.database.write(async (tables) => {
      const row = await this.keep(tables, current, name);
      const data = {
        ...record,
        id: row.id,
        goal: JSON.stringify(record.goal),
        currency: columnText(record.currency, 100),
        data: blob(record.data),
      };
      return planOf(row, await tables.savedPlan.create({ data, omit: { data: true } }));
    });
  }

  remove(kind: keyof typeof KINDS, scenarioId: string, id: string): Promise<void> {
    return this.database.write(async (tables) => {
      await this.find(tables, kind, scenarioId, id);
      await tables.checkpoint.delete({ where: { id } });
      await this.snapshots.removeUnused(tables);
    });
  }

  private async find(tables: Tables, kind: keyof typeof KINDS, scenarioId: string, id: string): Promise<Checkpoint> {
    await liveRow(tables, scenarioId);
    const row = await tables.checkpoint.findFirst({ where: { id, scenarioId, ...KINDS[kind] } });
    if (!row) throw notFound(kind);
    return row;
  }

  private async stateOf(tables: Tables, row: Checkpoint): Promise<State> {
    return {
      snapshot: await this.snapshots.get(tables, row.snapshotId),
      edits: [],
      size: row.siteCount + row.linkCount,
    };
  }

  private async keep(
    tables: Tables,
    { summary, state }: Current,
    name: string,
    id: string = randomUUID(),
  ): Promise<Checkpoint> {
    const { id: scenarioId, revision, siteCount, linkCount } = summary;
    await liveRow(tables, scenarioId);
    await this.snapshots.put(tables, state.snapshot);
    const snapshotId = state.snapshot.stateId;
    return tables.checkpoint.create({
      data: { id, scenarioId, snapshotId, name, revision, siteCount, linkCount },
    });
  }
}
