/** The ways out when the server will not take the waiting edits. None of them loses anybody's work. */
import { applyEdit, InputError } from '@regraft/domain';
import type { StoredScenario } from '@regraft/server/api';
import { getJson, scenarioPath } from '../../backend/http.ts';
import { toast } from '../../ui/toasts.ts';
import { editOrToast } from '../editing.ts';
import { useWorkspace } from '../workspace.ts';
import { type Merge, mergeScenarios } from './merge.ts';
import { restoreFromBin, storeScenario } from './scenarios.ts';
import { adopt, currentAutosave, openScenario } from './session.ts';
import { keepVersion } from './versions.ts';

export interface Conflict {
  theirs: StoredScenario;
  /** Missing if the two sets of changes make no valid scenario together. */
  merge?: Merge;
}

export async function studyConflict(): Promise<Conflict> {
  const { base, outbox } = currentAutosave();
  const theirs = await getJson<StoredScenario>(scenarioPath(outbox.scenarioId));
  const merge = mergeScenarios({ base, mine: useWorkspace.getState().scenario, theirs: theirs.scenario });
  try {
    applyEdit(theirs.scenario, merge.edit);
    return { theirs, merge };
  } catch (error) {
    if (error instanceof InputError) return { theirs };
    throw error;
  }
}

export async function combine(theirs: StoredScenario, { edit, clashes }: Merge): Promise<void> {
  if (clashes.length > 0) await keepVersion(theirs, 'Their changes, before combining');
  const refused = currentAutosave();
  adopt(theirs);
  editOrToast(edit, 'Combine changes');
  await refused.discard();
}

/** Stores the scenario on the screen as a new one, and goes on in that or in the original. */
export async function keepApart(goOnIn: 'copy' | 'original'): Promise<void> {
  const refused = currentAutosave();
  const { scenario, basis, wantedBudget } = useWorkspace.getState();
  const copy = await storeScenario({ ...scenario, name: `${scenario.name} (my changes)` });
  await refused.discard();
  await openScenario(goOnIn === 'copy' ? copy.id : refused.outbox.scenarioId, { basis, wantedBudget });
  toast(`Your changes are saved as "${copy.name}".`);
}

export async function restoreAndSave(): Promise<void> {
  const saver = currentAutosave();
  await restoreFromBin(saver.outbox.scenarioId);
  await saver.flush();
}
