/** The stored scenarios. */
import type { Scenario } from '@regraft/domain';
import type { ExampleSummary, ScenarioSummary } from '@regraft/server/api';
import { getJson, postJson, scenarioPath, send } from '../../backend/http.ts';
import { useWorkspace } from '../workspace.ts';
import { openScenario, whenSaved } from './session.ts';

/** The last changed comes first. */
export async function listScenarios({ deleted = false } = {}): Promise<ScenarioSummary[]> {
  return (await getJson<{ scenarios: ScenarioSummary[] }>(`/scenarios?deleted=${deleted}`)).scenarios;
}

export async function listExamples(): Promise<ExampleSummary[]> {
  return (await getJson<{ examples: ExampleSummary[] }>('/examples')).examples;
}

async function savedPath(id: string, ...rest: string[]): Promise<string> {
  if (id === useWorkspace.getState().scenarioId) await whenSaved();
  return scenarioPath(id, ...rest);
}

export function storeScenario(scenario: Scenario): Promise<ScenarioSummary> {
  return postJson('/scenarios', scenario);
}

export async function createAndOpen(scenario: Scenario): Promise<void> {
  await openScenario((await storeScenario(scenario)).id);
}

export async function openExample(id: string): Promise<void> {
  await openScenario((await postJson<ScenarioSummary>(`/examples/${encodeURIComponent(id)}/copy`)).id, {
    isExample: true,
  });
}

export async function duplicateScenario(id: string): Promise<ScenarioSummary> {
  return postJson(await savedPath(id, 'duplicate'));
}

export async function moveToBin(id: string): Promise<void> {
  await send('DELETE', await savedPath(id));
}

export async function restoreFromBin(id: string): Promise<void> {
  await postJson(scenarioPath(id, 'restore'));
}

export async function deleteForEver(id: string): Promise<void> {
  await send('DELETE', `${scenarioPath(id)}?forever=true`);
}
