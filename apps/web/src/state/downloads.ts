import { counted } from '@regraft/domain';
import {
  frontierCsv,
  NETWORK_FORMATS,
  type NetworkFormat,
  PLAN_FORMATS,
  type PlanFormat,
  safeFileName,
} from '@regraft/formats/write';
import { inWorker } from '../backend/worker-client.ts';
import { download } from '../ui/download.ts';
import { toast } from '../ui/toasts.ts';
import { currentPlan } from './planner-loop.ts';
import { useWorkspace } from './workspace.ts';

export function warnOfFile(message: string): void {
  toast(message, { tone: 'error' });
}

export async function downloadPlan(format: PlanFormat): Promise<void> {
  const { scenario, solved, shown, proven, budget } = await currentPlan();
  const { extension, mediaType } = PLAN_FORMATS[format];
  const { bytes, warnings } = await inWorker(
    (jobs) => jobs.writePlan(format, JSON.stringify(scenario), proven ?? shown.plan),
    {
      solution: solved.solution,
    },
  );
  warnings.forEach(warnOfFile);
  download(safeFileName(`${scenario.name} plan ${counted(budget, 'swap')}`, extension), bytes, mediaType);
}

export async function downloadFrontier(): Promise<void> {
  const { scenario, solved } = await currentPlan();
  download(safeFileName(`${scenario.name} frontier`, 'csv'), frontierCsv(solved.rows), PLAN_FORMATS.csv.mediaType);
}

export async function downloadNetwork(format: NetworkFormat): Promise<void> {
  const { scenario } = useWorkspace.getState();
  const { extension, mediaType } = NETWORK_FORMATS[format];
  const { bytes, warnings } = await inWorker((jobs) => jobs.writeNetwork(format, JSON.stringify(scenario)));
  warnings.forEach(warnOfFile);
  download(
    safeFileName(extension === 'csv' ? `${scenario.name} ${format}` : scenario.name, extension),
    bytes,
    mediaType,
  );
}
