import { counted } from '@regraft/domain';
import { Mutex } from 'async-mutex';
import type { ScenarioSummary } from '../api.ts';
import { conflict, failureOf, Refusal } from '../failure.ts';
import type { State } from '../state.ts';
import type { CheckpointStore } from '../storage/checkpoints.ts';
import type { Current, ScenarioStore } from '../storage/scenarios.ts';
import type { Workers } from './workers.ts';

const MAX_LOG_LENGTH = 50;
const MAX_LOG_BYTES = 256 * 1024;
const VERSION_EVERY_MS = 30 * 60_000;
const COMPACT_WHEN_IDLE_MS = 20_000;

/** Changes scenarios: a worker checks the change, then the store commits it. One change at a time for each scenario. */
export class Editor {
  private readonly store: ScenarioStore;
  private readonly checkpoints: CheckpointStore;
  private readonly workers: Workers;
  private readonly onError: (error: Error) => void;
  private readonly turns = new Map<string, Mutex>();
  private readonly compactions = new Map<string, NodeJS.Timeout>();

  constructor(store: ScenarioStore, checkpoints: CheckpointStore, workers: Workers, onError: (error: Error) => void) {
    this.store = store;
    this.checkpoints = checkpoints;
    this.workers = workers;
    this.onError = onError;
  }

  async create(body: Uint8Array): Promise<ScenarioSummary> {
    const snapshot = await this.workers.editorFor({ body }).run('create', { body });
    return this.store.create(snapshot, snapshot.outline);
  }

  async duplicate(id: string, name?: string): Promise<ScenarioSummary> {
    const { summary, state } = await this.whole(id);
    const edits = [{ name: name ?? `${summary.name} (copy)` }];
    const renamed = await this.workers.editorFor({ state }).run('change', { state, edits });
    return this.store.create(state.snapshot, renamed.outline, renamed);
  }

  /** Takes an `EditRequest` as bytes, and returns its revision once that is on the disk. */
  save(id: string, body: Uint8Array): Promise<number> {
    return this.inTurn(id, async () => {
      const { summary, state } = await this.store.current(id);
      const { revision } = summary;
      const request = await this.workers.editorFor({ state, body }).run('checkEdits', { state, revision, body });
      const receipt = request.requestId && (await this.store.receipt(id, request.requestId));
      if (receipt && receipt.digest === request.digest) return receipt.revision;
      if (receipt) {
        const message = 'This requestId was used for another body. Give each save an id of its own.';
        throw new Refusal(409, { code: 'conflict', message, revision });
      }
      if (!request.change) throw conflict(revision, request.baseRevision);
      await this.keepIfDue(summary, request.largeLoss);
      const saved = await this.store.append(id, revision, request.change, request);
      this.planCompaction(id, [...state.edits, request.change]);
      return saved;
    });
  }

  /** The scenario as a snapshot with no edits after it. */
  whole(id: string, revision?: number): Promise<Current> {
    return this.inTurn(id, () => this.compact(id, revision));
  }

  /** Keeps the present state as a version first, so that going back loses nothing. */
  goBack(id: string, versionId: string, baseRevision: number): Promise<ScenarioSummary> {
    return this.inTurn(id, async () => {
      const { summary, state } = await this.checkpoints.version(id, versionId);
      const present = await this.compact(id, baseRevision);
      const outline = await this.workers.editorFor({ state }).run('outline', { state });
      await this.checkpoints.keepVersion(present, `Before going back to "${summary.name}"`);
      return this.store.replace(id, baseRevision, state.snapshot, outline);
    });
  }

  close(): void {
    this.compactions.forEach(clearTimeout);
  }

  /** Undo does not outlast a reload, so a version is kept before a large loss, and now and then. */
  private async keepIfDue({ id, revision, createdAt }: ScenarioSummary, largeLoss?: number): Promise<void> {
    const latest = await this.checkpoints.latestVersion(id);
    const isOld = Date.now() - Date.parse(latest?.createdAt ?? createdAt) > VERSION_EVERY_MS;
    if (latest?.revision === revision || !(largeLoss || isOld)) return;
    const name = largeLoss ? `Before deleting or replacing ${counted(largeLoss, 'item')}` : 'Kept by itself';
    await this.checkpoints.keepAutomatic(await this.compact(id, revision), name, largeLoss ? 'loss' : 'time');
  }

  private async compact(id: string, revision?: number): Promise<Current> {
    const { summary, state } = await this.store.current(id, revision);
    if (state.edits.length === 0) return { summary, state };
    const snapshot = await this.workers.editorFor({ state }).run('snapshot', { state });
    // The log holds the same, so a full or locked database must not keep anyone from reading.
    await this.store.compact(id, summary.revision, snapshot).catch(this.onError);
    return { summary, state: { ...state, snapshot, edits: [] } };
  }

  /** At once if the log has grown long, and otherwise when the edits pause. */
  private planCompaction(id: string, log: State['edits']): void {
    const isLong = log.length >= MAX_LOG_LENGTH || log.reduce((sum, { data }) => sum + data.length, 0) > MAX_LOG_BYTES;
    const compact = (): void => {
      this.compactions.delete(id);
      this.whole(id).catch((error) => failureOf(error) ?? this.onError(error));
    };
    clearTimeout(this.compactions.get(id));
    if (isLong) compact();
    else this.compactions.set(id, setTimeout(compact, COMPACT_WHEN_IDLE_MS).unref());
  }

  private async inTurn<T>(id: string, work: () => Promise<T>): Promise<T> {
    const turn = this.turns.get(id) ?? new Mutex();
    this.turns.set(id, turn);
    try {
      return await turn.runExclusive(work);
    } finally {
      if (!turn.isLocked() && this.turns.get(id) === turn) this.turns.delete(id);
    }
  }
}
