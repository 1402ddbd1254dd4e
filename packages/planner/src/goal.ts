import {
  allowedSwaps,
  checkCurve,
  counted,
  curveFalls,
  formatCount,
  hasSwitchingCosts,
  InfeasibleError,
  InputError,
  type Issue,
  type PricedNetwork,
} from '@regraft/domain';
import type { Goal } from './plan.ts';

export function checkSwapCount(swaps: number): void {
  if (Number.isSafeInteger(swaps) && swaps >= 0) return;
  throw new InputError({
    field: 'swaps',
    message: `${swaps} is not a number of swaps.`,
    fix: 'Give a whole number, 0 or more.',
  });
}

/** Refuses a goal that is malformed, or that this network's switching costs rule out. */
export function checkGoal(network: PricedNetwork, goal: Goal): void {
  const issues: Issue[] = [];
  if ('penalty' in goal) checkCurve(goal.penalty, issues);
  else checkSwapCount('swaps' in goal ? goal.swaps : goal.exactSwaps);
  if (issues.length > 0) throw new InputError(issues);
  if ('swaps' in goal || ('penalty' in goal && !curveFalls(goal.penalty)) || !hasSwitchingCosts(network)) return;
  const what = 'penalty' in goal ? 'A penalty curve that falls' : 'An exact number of swaps';
  throw new InputError({
    code: 'switching-costs',
    message: `${what} can call for more swaps than pay off, and with switching costs the method is not exact there.`,
    fix: `Use ${'penalty' in goal ? 'a curve that never falls' : 'a budget'}, or set the costs to add and drop a link to 0.`,
  });
}

/** Says what is possible instead. */
export function infeasibleGoal(goal: Goal, fewest: number, most?: number): InfeasibleError {
  const possible =
    most === undefined
      ? `The rules on links and sites need at least ${counted(fewest, 'swap')}.`
      : `This network allows from ${formatCount(fewest)} to ${counted(most, 'swap')}.`;
  if ('swaps' in goal)
    return new InfeasibleError(`No plan fits a budget of ${counted(goal.swaps, 'swap')}. ${possible}`);
  if ('exactSwaps' in goal)
    return new InfeasibleError(`No plan makes exactly ${counted(goal.exactSwaps, 'swap')}. ${possible}`);
  const [least, greatest] = allowedSwaps(goal.penalty);
  return new InfeasibleError(
    `The penalty curve allows from ${formatCount(least)} to ${counted(greatest, 'swap')} only. ${possible}`,
  );
}
