/** A stress test goes on, and its result stays, while another tab is on show. */
import type { CostBasis } from '@regraft/domain';
import { STRESS_DEFAULTS, type StressResult, type StressSettings } from '@regraft/planner';
import { create } from 'zustand';
import { messageOf } from '../../format.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { type Answered, askNow } from '../answers.ts';

export type StressQuestion = StressSettings & { basis: CostBasis; swaps: number[] };
export type StressRun = Answered<StressQuestion, StressResult>;

interface StressState {
  settings: StressSettings;
  /** Until they are typed, the budgets follow the frontier. */
  budgets?: number[];
  running?: { controller: AbortController; progress?: number };
  last?: StressRun;
  error?: string;
}

export const useStress = create<StressState>(() => ({ settings: STRESS_DEFAULTS }));

export function changeSettings(changes: Partial<StressSettings>): void {
  useStress.setState(({ settings }) => ({ settings: { ...settings, ...changes } }));
}

export function cancelStress(): void {
  useStress.getState().running?.controller.abort();
  useStress.setState({ running: undefined });
}

export async function runStress(question: StressQuestion): Promise<void> {
  cancelStress();
  const controller = new AbortController();
  const update = (state: Partial<StressState>): void => {
    if (!controller.signal.aborted) useStress.setState(state);
  };
  update({ running: { controller }, error: undefined });
  const work = {
    signal: controller.signal,
    onProgress: (progress: number) => update({ running: { controller, progress } }),
  };
  try {
    update({ last: await askNow('stress', question, work), running: undefined });
  } catch (error) {
    update({ error: messageOf(error), running: undefined });
  }
}

useWorkspace.subscribe((state, before) => {
  if (state.scenarioId === before.scenarioId) return;
  cancelStress();
  useStress.setState({ budgets: undefined, last: undefined, error: undefined });
});
