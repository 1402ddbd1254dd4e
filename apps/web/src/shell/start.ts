import type { AppConfig, ScenarioSummary } from '@regraft/server/api';
import { getJson, hasStatus } from '../backend/http.ts';
import { startDrawing } from '../features/scenarios/actions.ts';
import { listExamples, listScenarios } from '../state/sync/scenarios.ts';
import { openScenario } from '../state/sync/session.ts';
import { useWorkspace } from '../state/workspace.ts';
import { toast } from '../ui/toasts.ts';
import { followAddress, readAddress } from './address.ts';

/** False if the address names no scenario, or one that is gone. */
async function openAddressed(): Promise<boolean> {
  const { scenarioId, outlook } = readAddress();
  if (!scenarioId) return false;
  try {
    await openScenario(scenarioId, outlook);
    return true;
  } catch (error) {
    if (!hasStatus(error, 400, 404, 410)) throw error;
    const fate = hasStatus(error, 410) ? 'is in the bin, from where "Open…" can restore it' : 'does not exist';
    toast(`The scenario of that address ${fate}.`, { tone: 'error' });
    return false;
  }
}

async function isUntouchedExample({ name, revision }: ScenarioSummary): Promise<boolean> {
  return revision === 1 && (await listExamples()).some((example) => example.name === name);
}

async function openLatest(): Promise<void> {
  const [latest, ...others] = await listScenarios();
  if (!latest) return startDrawing();
  return openScenario(latest.id, { isExample: others.length === 0 && (await isUntouchedExample(latest)) });
}

/** Opens the scenario of the address, or else the one last changed. */
export async function start(): Promise<void> {
  useWorkspace.setState({ config: await getJson<AppConfig>('/config') });
  if (!(await openAddressed())) await openLatest();
  followAddress();
}
