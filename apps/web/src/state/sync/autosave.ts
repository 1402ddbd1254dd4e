import type { Edit, Scenario } from '@regraft/domain';
import type { EditReceipt, EditRequest } from '@regraft/server/api';
import { nanoid } from 'nanoid';
import { ApiError, postJson, scenarioPath } from '../../backend/http.ts';
import type { Step } from '../workspace.ts';
import { claim, keepBase, keepOutbox, type Outbox } from './outbox-store.ts';

const RETRY_MS = 2000;
const LEAST_PATIENCE_MS = 20_000;

export interface SaveState {
  waiting: Step[];
  /** Why the last try failed. */
  failure?: Error;
}

/** A server that never answers must not leave the screen at "Saving", but an import may be slow to upload. */
function patienceFor(edits: Edit[]): number {
  const lists = edits.flatMap(({ sites, links, zones }) =>
    [sites, links, zones].flatMap((changes) => Object.values(changes ?? {})),
  );
  return lists.reduce((milliseconds, list) => milliseconds + (list?.length ?? 0), LEAST_PATIENCE_MS);
}

/** Sends the outbox's next request, and takes its steps out once the server has them. Gives their number. */
export async function sendNext(outbox: Outbox, keep: () => unknown): Promise<number> {
  outbox.request ??= { id: nanoid(), count: outbox.steps.length };
  const { id, count } = outbox.request;
  keep();
  const edits = outbox.steps.slice(0, count).map(({ edit }) => edit);
  const body: EditRequest = { baseRevision: outbox.revision, requestId: id, edits };
  const path = scenarioPath(outbox.scenarioId, 'edits');
  const { revision } = await postJson<EditReceipt>(path, body, AbortSignal.timeout(patienceFor(edits)));
  Object.assign(outbox, { revision, steps: outbox.steps.slice(count), request: undefined });
  keep();
  return count;
}

/** Saves the edits of one open scenario: in order, one request at a time, and again until they arrive. */
export class Autosave {
  readonly outbox: Outbox;
  /** The scenario at the outbox's revision. */
  base: Scenario;
  /** False while leaving the page would lose an edit. */
  isSafe = true;
  /** The scenario after each of the outbox's steps. */
  private readonly results = new WeakMap<Step, Scenario>();
  private readonly report: (state: SaveState) => void;
  private readonly release: () => void;
  private sending?: Promise<void>;
  private failure?: Error;
  private keptBase?: Scenario;
  private retry?: ReturnType<typeof setTimeout>;
  private isClosed = false;

  /** `current` is `base` after the outbox's steps. */
  constructor(outbox: Outbox, base: Scenario, current: Scenario, report: (state: SaveState) => void) {
    this.outbox = outbox;
    this.base = base;
    this.report = report;
    this.release = claim(outbox);
    for (const step of outbox.steps) this.results.set(step, current);
    void this.flush();
  }

  push(step: Step, result: Scenario): void {
    this.outbox.steps = [...this.outbox.steps, step];
    this.results.set(step, result);
    this.isSafe = false;
    if (this.sending || this.failure) void this.keep();
    else void this.flush();
    this.tell();
  }

  /** Tries now. Settles when nothing waits, or when the try has failed. */
  flush(): Promise<void> {
    clearTimeout(this.retry);
    if (this.outbox.steps.length > 0 && !this.isClosed) this.sending ??= this.sendAll();
    else this.tell();
    return this.sending ?? Promise.resolve();
  }

  async whenSaved(): Promise<void> {
    while (this.outbox.steps.length > 0 && !this.failure && !this.isClosed) await this.flush();
    if (this.failure) throw new Error(`Your latest changes are not saved yet. ${this.failure.message}`);
  }

  /** What still waits stays in the browser, and is sent when a scenario is next opened. */
  close(): void {
    this.isClosed = true;
    clearTimeout(this.retry);
    this.release();
  }

  /** For when the waiting edits have been saved in some other way. */
  async discard(): Promise<void> {
    this.outbox.steps = [];
    await keepOutbox(this.outbox);
  }

  private async keep(): Promise<void> {
    const { steps } = this.outbox;
    const isKept = await keepOutbox(this.outbox);
    if (this.outbox.steps === steps) this.isSafe = isKept || steps.length === 0;
  }

  private async sendAll(): Promise<void> {
    try {
      while (this.outbox.steps.length > 0 && !this.isClosed) {
        this.tell();
        const { steps } = this.outbox;
        const count = await sendNext(this.outbox, () => this.keep());
        this.base = this.results.get(steps[count - 1]) ?? this.base;
        this.failure = undefined;
      }
    } catch (error) {
      this.fail(error as Error);
    }
    this.sending = undefined;
    this.tell();
  }

  private fail(failure: Error): void {
    this.failure = failure;
    if (this.keptBase !== this.base) void keepBase(this.outbox, this.base);
    this.keptBase = this.base;
    if (isPassing(failure) && !this.isClosed) this.retry = setTimeout(() => this.flush(), RETRY_MS);
  }

  private tell(): void {
    if (!this.isClosed) this.report({ waiting: this.outbox.steps, failure: this.failure });
  }
}

/** Whether trying again may help, or the user has to decide. */
export function isPassing(failure: Error): boolean {
  return !(failure instanceof ApiError) || failure.isPassing;
}
