/** A stress test goes on, and its result stays, while another tab is on show. */

import { STRESS_DEFAULTS, type StressSettings } from '@regraft/planner';
import type { FilledRequest } from '@regraft/planner/questions';
import { create } from 'zustand';
import type { Answered } from '../../../state/answers.ts';
import { useWorkspace } from '../../../state/workspace.ts';
import { createJob } from '../../../ui/job.ts';

export type StressQuestion = FilledRequest<'stress'>;
export type StressRun = Answered<'stress'>;

interface StressState {
  settings: StressSettings;
  /** Until they are typed, the budgets follow the frontier. */
  budgets?: number[];
}

export const useStressJob = createJob<StressRun>();
export const useStress = create<StressState>(() => ({ settings: STRESS_DEFAULTS }));

export function changeSettings(changes: Partial<StressSettings>): void {
  useStress.setState(({ settings }) => ({ settings: { ...settings, ...changes } }));
}

useWorkspace.subscribe((state, before) => {
  if (state.scenarioId === before.scenarioId) return;
  useStressJob.getState().cancel();
  useStressJob.setState({ last: undefined });
  useStress.setState({ budgets: undefined });
});
