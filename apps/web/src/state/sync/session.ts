/** The tie between the scenario on the screen and the one that is stored. */
import { applyEdit, listSome, type Scenario } from '@regraft/domain';
import type { ScenarioSummary, StoredScenario } from '@regraft/server/api';
import { nanoid } from 'nanoid';
import { create } from 'zustand';
import { askAhead } from '../../backend/answer.ts';
import { getJson, questionPath, scenarioPath } from '../../backend/http.ts';
import { forgetEntries } from '../../ui/drafts.tsx';
import { toast } from '../../ui/toasts.ts';
import { onEdit } from '../editing.ts';
import { itemsIn } from '../items.ts';
import { type Step, useWorkspace, type Workspace } from '../workspace.ts';
import { Autosave, isPassing, type SaveState, sendNext } from './autosave.ts';
import { abandonedOutboxes, keepOutbox, keptBase, type Outbox } from './outbox-store.ts';

/** The part of the screen's state that a web address holds. */
export type Outlook = Partial<Pick<Workspace, 'wantedBudget' | 'basis' | 'curveId' | 'view' | 'criterion'>>;

export const useSaveState = create<SaveState>(() => ({ waiting: [] }));

let autosave: Autosave | undefined;
let latestOpening = 0;

export function currentAutosave(): Autosave {
  if (!autosave) throw new Error('No scenario is open.');
  return autosave;
}

export async function whenSaved(): Promise<{ id: string; revision: number }> {
  const saver = currentAutosave();
  await saver.whenSaved();
  return { id: saver.outbox.scenarioId, revision: saver.outbox.revision };
}

function startSaving(outbox: Outbox, base: Scenario, current: Scenario): void {
  autosave?.close();
  autosave = new Autosave(outbox, base, current, (state) => useSaveState.setState(state, true));
}

function startSavingFrom({ id, revision, scenario }: StoredScenario): void {
  startSaving({ key: `outbox-${nanoid()}`, scenarioId: id, revision, steps: [] }, scenario, scenario);
}

interface Unsent {
  outbox: Outbox;
  failure: Error;
}

/** Sends what earlier pages left unsent, and gives back what the server did not take. */
async function sendAbandoned(): Promise<Unsent[]> {
  const unsent: Unsent[] = [];
  for (const outbox of await abandonedOutboxes()) {
    try {
      while (outbox.steps.length > 0) await sendNext(outbox, () => keepOutbox(outbox));
    } catch (error) {
      unsent.push({ outbox, failure: error as Error });
    }
  }
  return unsent;
}

/** The scenario that the unsent steps were made on, or after a conflict the nearest that is left. */
async function baseOf({ outbox, failure }: Unsent, stored: StoredScenario): Promise<Scenario> {
  const kept = await keptBase(outbox);
  // With no answer from the server, a newer revision may or may not hold these very steps.
  if (!kept && stored.revision !== outbox.revision && isPassing(failure)) throw failure;
  return kept ?? stored.scenario;
}

/** Without the base they were made on, steps are tried on the stored scenario, where some may not fit. */
function replay(base: Scenario, steps: Step[]): Scenario {
  const misfits: string[] = [];
  let scenario = base;
  for (const step of steps) {
    try {
      scenario = applyEdit(scenario, step.edit).scenario;
    } catch {
      misfits.push(`"${step.label}"`);
    }
  }
  if (misfits.length > 0) {
    toast(`The scenario has changed so that ${listSome(misfits)} no longer fits. Do it again.`, { tone: 'error' });
  }
  return scenario;
}

export async function openScenario(id: string, outlook: Outlook & Pick<Workspace, 'isExample'> = {}): Promise<void> {
  const opening = ++latestOpening;
  await autosave?.flush();
  const unsent = (await sendAbandoned()).find(({ outbox }) => outbox.scenarioId === id);
  const summary = await getJson<ScenarioSummary>(scenarioPath(id, 'summary'));
  // The server solves while a large scenario is still on its way.
  if (summary.linkCount > 0 && !unsent)
    askAhead(questionPath(summary, 'frontier'), { basis: outlook.basis ?? 'worst' });
  const stored = await getJson<StoredScenario>(scenarioPath(id));
  const base = unsent ? await baseOf(unsent, stored) : stored.scenario;
  if (opening !== latestOpening) return;
  const scenario = replay(base, unsent?.outbox.steps ?? []);
  if (unsent) startSaving(unsent.outbox, base, scenario);
  else startSavingFrom(stored);
  forgetEntries();
  const { config, dockTab } = useWorkspace.getState();
  useWorkspace.setState(
    {
      ...useWorkspace.getInitialState(),
      config,
      dockTab: dockTab === 'futures' ? 'frontier' : dockTab,
      scenarioId: id,
      scenario,
      stale: true,
      ...outlook,
    },
    true,
  );
}

/** Puts a newer revision of the open scenario on the screen. The old steps of undo would not fit it. */
export function adopt(stored: StoredScenario, undoSteps: Step[] = []): void {
  const { scenario } = stored;
  startSavingFrom(stored);
  useWorkspace.setState(({ selection }) => ({
    scenario,
    undoSteps,
    redoSteps: [],
    selection: itemsIn(scenario, selection),
    overlay: undefined,
    stale: true,
  }));
}

/** Takes up what others have saved, unless edits of our own wait: those meet a conflict when they are sent. */
export async function catchUp(): Promise<void> {
  const saver = currentAutosave();
  const { scenarioId, revision } = saver.outbox;
  const isIdle = (): boolean =>
    saver === autosave && saver.outbox.revision === revision && saver.outbox.steps.length === 0;
  const summary = await getJson<ScenarioSummary>(scenarioPath(scenarioId, 'summary'));
  if (summary.revision === revision || !isIdle()) return;
  const stored = await getJson<StoredScenario>(scenarioPath(scenarioId));
  if (!isIdle()) return;
  adopt(stored);
  toast('Updated with changes that were made in another tab, or by someone else.');
}

export function startSession(): void {
  onEdit((step, result) => {
    // An empty edit only holds a place among the steps of undo.
    if (Object.keys(step.edit).length > 0) autosave?.push(step, result);
  });
  // Only a courtesy: if the look fails, the next save tells of whatever is wrong.
  window.addEventListener('focus', () => catchUp().catch(() => undefined));
  window.addEventListener('beforeunload', (event) => {
    if (autosave?.isSafe === false) event.preventDefault();
  });
}
