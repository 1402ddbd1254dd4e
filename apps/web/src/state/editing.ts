import {
  APP_LIMITS,
  applyEdit,
  describeIssue,
  type Edit,
  enforceLimit,
  InputError,
  type Issue,
  type Scenario,
} from '@regraft/domain';
import { toast } from '../ui/toasts.ts';
import { itemsIn, NO_ITEMS } from './items.ts';
import { planAlike } from './planning.ts';
import { type Step, useWorkspace, type Workspace } from './workspace.ts';

const UNDO_DEPTH = 200;

type History = Pick<Workspace, 'undoSteps' | 'redoSteps'>;

const listeners = new Set<(step: Step, result: Scenario) => void>();

/** Tells of every edit, those of undo and redo included, just before the screen has it. */
export function onEdit(listener: (step: Step, result: Scenario) => void): void {
  listeners.add(listener);
}

function apply({ edit: change, label }: Step, historyWith: (inverse: Step) => History): void {
  const before = useWorkspace.getState();
  const { scenario, inverse } = applyEdit(before.scenario, change);
  enforceLimit('sites', scenario.sites.length, APP_LIMITS);
  enforceLimit('links', scenario.links.length, APP_LIMITS);
  for (const listener of listeners) listener({ label, edit: change }, scenario);
  useWorkspace.setState({
    scenario,
    ...historyWith({ label, edit: inverse }),
    selection: itemsIn(scenario, before.selection),
    ...(!planAlike(scenario, before.scenario) && { stale: true, highlight: NO_ITEMS, overlay: undefined }),
  });
}

/** Applies the edit as one step of undo, or changes nothing and says what is wrong with it. */
export function edit(change: Edit, label: string): Issue[] {
  const { undoSteps } = useWorkspace.getState();
  try {
    apply({ edit: change, label }, (inverse) => ({
      undoSteps: [...undoSteps, inverse].slice(-UNDO_DEPTH),
      redoSteps: [],
    }));
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.issues;
    throw error;
  }
}

/** For an edit that has no field in which to show a refusal. True if it was applied. */
export function editOrToast(change: Edit, label: string): boolean {
  const issues = edit(change, label);
  if (issues.length > 0) toast(describeIssue(issues[0]), { tone: 'error' });
  return issues.length === 0;
}

export function undo(): void {
  const { undoSteps, redoSteps } = useWorkspace.getState();
  const step = undoSteps.at(-1);
  if (step) apply(step, (inverse) => ({ undoSteps: undoSteps.slice(0, -1), redoSteps: [...redoSteps, inverse] }));
}

export function redo(): void {
  const { undoSteps, redoSteps } = useWorkspace.getState();
  const step = redoSteps.at(-1);
  if (step) apply(step, (inverse) => ({ undoSteps: [...undoSteps, inverse], redoSteps: redoSteps.slice(0, -1) }));
}
