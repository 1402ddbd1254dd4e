import { counted } from '@regraft/domain';
import {
  frontierCsv,
  NETWORK_FORMATS,
  type NetworkFormat,
  PLAN_FORMATS,
  type PlanFormat,
  safeFileName,
} from '@regraft/formats/write';
import type { QuestionName } from '@regraft/planner/questions';
import { inWorker } from '../backend/worker-client.ts';
import { download } from '../ui/download.ts';
import { toast } from '../ui/toasts.ts';
import type { Answered } from './answers.ts';
import { activeCriterion, askBudgets, futuresOnShow } from './futures.ts';
import { currentPlan } from './planner-loop.ts';
import { useWorkspace } from './workspace.ts';

export function warnOfFile(message: string): void {
  toast(message, { tone: 'error' });
}

/** What the command writes for this answer. `list` names one of its tables. */
export async function answerBytes<Name extends QuestionName>(
  answered: Answered<Name>,
  format: PlanFormat,
  list?: string,
): Promise<Uint8Array<ArrayBuffer>> {
  const { withDefaults } = await import('@regraft/planner/questions');
  const { writeAnswer } = await import('@regraft/formats/answer');
  const request = withDefaults(answered.name, answered.request);
  return writeAnswer({ ...answered, inputs: answered, request }, format, list, ({ message }) => warnOfFile(message));
}

async function downloadAnswer<Name extends QuestionName>(
  answered: Answered<Name>,
  name: string,
  format: PlanFormat,
): Promise<void> {
  const { extension, mediaType } = PLAN_FORMATS[format];
  download(safeFileName(name, extension), await answerBytes(answered, format), mediaType);
}

export async function downloadPlan(format: PlanFormat): Promise<void> {
  const state = await currentPlan();
  const { scenario, solved, shown, proven, budget } = state;
  const forFutures = futuresOnShow(state);
  if (forFutures) return downloadAnswer(forFutures, `${scenario.name} plan for futures`, format);
  const { extension, mediaType } = PLAN_FORMATS[format];
  const { bytes, warnings } = await inWorker(
    (jobs) => jobs.writePlan(format, JSON.stringify(scenario), proven ?? shown.plan),
    {
      solution: solved.solution,
    },
  );
  warnings.forEach(warnOfFile);
  download(
    safeFileName(`${scenario.name} ${format === 'sites' ? 'sites' : 'plan'} ${counted(budget, 'swap')}`, extension),
    bytes,
    mediaType,
  );
}

export async function downloadFrontier(): Promise<void> {
  const state = await currentPlan();
  const { scenario, solved } = state;
  const criterion = activeCriterion(state);
  if (criterion)
    return downloadAnswer(
      await askBudgets({ scenario, network: solved.solution.network }, criterion),
      `${scenario.name} budgets`,
      'csv',
    );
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
