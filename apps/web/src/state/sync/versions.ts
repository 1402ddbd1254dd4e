/** Named versions of the open scenario, and its saved plans. Both keep a whole copy of its inputs. */
import { type CostBasis, replaceScenario } from '@regraft/domain';
import type { Goal } from '@regraft/planner';
import type {
  SavedPlanSummary,
  SavePlanRequest,
  StoredPlan,
  StoredScenario,
  VersionSummary,
} from '@regraft/server/api';
import { getJson, postJson, scenarioPath, send } from '../../backend/http.ts';
import { useWorkspace } from '../workspace.ts';
import { adopt, currentAutosave, whenSaved } from './session.ts';

export function openPath(...rest: string[]): string {
  return scenarioPath(currentAutosave().outbox.scenarioId, ...rest);
}

export async function listVersions(): Promise<VersionSummary[]> {
  return (await getJson<{ versions: VersionSummary[] }>(openPath('versions'))).versions;
}

export async function keepVersion({ id, revision }: { id: string; revision: number }, name: string): Promise<void> {
  await postJson(scenarioPath(id, 'versions'), { name, revision });
}

export async function deleteVersion(id: string): Promise<void> {
  await send('DELETE', openPath('versions', id));
}

/** The server first keeps the present state as a version of its own. */
export async function goBackTo({ id, name }: VersionSummary): Promise<void> {
  const { revision } = await whenSaved();
  await postJson(openPath('versions', id, 'restore'), { baseRevision: revision });
  const stored = await getJson<StoredScenario>(openPath());
  const { scenario, undoSteps } = useWorkspace.getState();
  adopt(stored, [...undoSteps, { label: `Go back to "${name}"`, edit: replaceScenario(stored.scenario, scenario) }]);
}

export async function listPlans(): Promise<SavedPlanSummary[]> {
  return (await getJson<{ plans: SavedPlanSummary[] }>(openPath('plans'))).plans;
}

export async function savePlan(name: string, goal: Goal, basis: CostBasis): Promise<void> {
  const { revision } = await whenSaved();
  await postJson(openPath('plans'), { name, goal, basis, revision } satisfies SavePlanRequest);
}

/** Saves the JSON of any plan, once the server has checked it. */
export async function savePlanDocument(name: string, json: Uint8Array<ArrayBuffer>): Promise<void> {
  const { revision } = await whenSaved();
  const query = new URLSearchParams({ name, revision: String(revision) });
  await send('POST', `${openPath('plans', 'import')}?${query}`, { body: json });
}

export function fetchPlan(id: string): Promise<StoredPlan> {
  return getJson(openPath('plans', id));
}

export async function deletePlan(id: string): Promise<void> {
  await send('DELETE', openPath('plans', id));
}
