import { counted } from '@regraft/domain';
import {
  frontierCsv,
  NETWORK_FORMATS,
  type NetworkFormat,
  PLAN_FORMATS,
  type PlanFormat,
  safeFileName,
} from '@regraft/formats/write';
import { download } from '../download.ts';
import { whenPlanned } from '../plan/planner-loop.ts';
import { type Shown, type Solved, useWorkspace, type Workspace } from '../store/workspace.ts';
import { inWorker } from '../worker/client.ts';

/** An export that is asked for straight after an edit waits for that edit's plan. */
export async function currentPlan(): Promise<Workspace & { solved: Solved; shown: Shown }> {
  const state = await whenPlanned();
  const { solved, shown, stale } = state;
  if (!solved || !shown || stale) throw new Error('There is no up-to-date plan. The Plan panel says why.');
  return { ...state, solved, shown };
}

export async function downloadPlan(format: PlanFormat): Promise<void> {
  const { scenario, solved, shown, proven, budget } = await currentPlan();
  const { extension, mediaType } = PLAN_FORMATS[format];
  const bytes = await inWorker((jobs) => jobs.writePlan(format, JSON.stringify(scenario), proven ?? shown.plan), {
    solution: solved.solution,
  });
  download(safeFileName(`${scenario.name} plan ${counted(budget, 'swap')}`, extension), bytes, mediaType);
}

export async function downloadFrontier(): Promise<void> {
  const { scenario, solved } = await currentPlan();
  download(safeFileName(`${scenario.name} frontier`, 'csv'), frontierCsv(solved.rows), PLAN_FORMATS.csv.mediaType);
}

export async function downloadNetwork(format: NetworkFormat): Promise<void> {
  const { scenario } = useWorkspace.getState();
  const { extension, mediaType } = NETWORK_FORMATS[format];
  const bytes = await inWorker((jobs) => jobs.writeNetwork(format, JSON.stringify(scenario)));
  download(
    safeFileName(extension === 'csv' ? `${scenario.name} ${format}` : scenario.name, extension),
    bytes,
    mediaType,
  );
}
