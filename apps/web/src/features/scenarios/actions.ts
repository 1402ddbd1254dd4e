import { createScenario } from '@regraft/domain';
import type { ScenarioSummary } from '@regraft/server/api';
import {
  createAndOpen,
  duplicateScenario,
  listScenarios,
  moveToBin,
  restoreFromBin,
} from '../../state/sync/scenarios.ts';
import { openScenario } from '../../state/sync/session.ts';
import { setTool } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { attempt } from '../../ui/attempt.ts';
import { unusedName } from '../../ui/format.ts';
import { toast } from '../../ui/toasts.ts';

export async function startDrawing(): Promise<void> {
  await createAndOpen(createScenario({ name: unusedName('Untitled', await listScenarios()) }));
  setTool('site');
}

export async function duplicateAndOpen(id: string): Promise<void> {
  const { basis, wantedBudget, curveId } = useWorkspace.getState();
  const copy = await duplicateScenario(id);
  await openScenario(copy.id, { basis, wantedBudget, curveId });
  toast(`You are now working in "${copy.name}".`);
}

/** Moves it to the bin. If it is the open one, the last changed of the others takes its place. */
export async function deleteScenario({ id, name }: Pick<ScenarioSummary, 'id' | 'name'>): Promise<void> {
  await moveToBin(id);
  if (id !== useWorkspace.getState().scenarioId) return;
  const [next] = await listScenarios();
  await (next ? openScenario(next.id) : startDrawing());
  const restore = async (): Promise<void> => {
    await restoreFromBin(id);
    await openScenario(id);
  };
  toast(`Moved "${name}" to the bin.`, { action: { label: 'Restore', run: () => attempt(restore) } });
}
