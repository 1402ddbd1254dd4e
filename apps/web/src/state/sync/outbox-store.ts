/** Keeps waiting edits in the browser, so that they outlive the page. */
import type { Scenario } from '@regraft/domain';
import { createStore, delMany, get, set, type UseStore, values } from 'idb-keyval';
import type { Step } from '../workspace.ts';

export interface Outbox {
  /** Also the name of its lock, which may not start with a dash. */
  key: string;
  scenarioId: string;
  /** The stored revision that the steps start from. */
  revision: number;
  steps: Step[];
  /** Names the first `count` steps. Once sent they may have arrived, so they are only ever sent again as they were. */
  request?: { id: string; count: number };
}

// The number is that of the stored format.
const outboxes: UseStore = createStore('regraft-outboxes-1', 'outboxes');
const bases: UseStore = createStore('regraft-outbox-bases-1', 'bases');

/** A browser may refuse to store anything. Saving to the server goes on without it. */
async function succeeds(write: () => Promise<void>): Promise<boolean> {
  try {
    await write();
    return true;
  } catch {
    return false;
  }
}

/** True once the outbox is safe. An empty one is forgotten. */
export function keepOutbox(outbox: Outbox): Promise<boolean> {
  return succeeds(async () => {
    if (outbox.steps.length > 0) await set(outbox.key, outbox, outboxes);
    else await Promise.all([delMany([outbox.key], outboxes), delMany([outbox.key], bases)]);
  });
}

/** The scenario that the steps start from, which a conflict needs. It is large, so it is kept only when a save fails. */
export function keepBase({ key, revision }: Outbox, scenario: Scenario): Promise<boolean> {
  return succeeds(() => set(key, { revision, scenario }, bases));
}

export async function keptBase({ key, revision }: Outbox): Promise<Scenario | undefined> {
  const kept = await get<{ revision: number; scenario: Scenario }>(key, bases);
  return kept?.revision === revision ? kept.scenario : undefined;
}

/** Marks the outbox as this page's, until the returned function is called or the page goes. */
export function claim({ key }: Outbox): () => void {
  let release = (): void => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  // Locks exist only on localhost and HTTPS. Elsewhere two tabs may send one outbox, and the second meets a conflict.
  void navigator.locks?.request(key, () => released);
  return release;
}

/** The outboxes of pages that are gone. */
export async function abandonedOutboxes(): Promise<Outbox[]> {
  try {
    const held = (await navigator.locks?.query())?.held ?? [];
    return (await values<Outbox>(outboxes)).filter(({ key }) => !held.some(({ name }) => name === key));
  } catch {
    return [];
  }
}
