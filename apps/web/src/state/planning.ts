/** What the plan on show is asked to be. `planner-loop.ts` answers. */
import type { CostBasis, Scenario } from '@regraft/domain';
import { useWorkspace } from './workspace.ts';

/** Lists are never changed in place, so this is quick however long they are. */
export function planAlike(a: Scenario, b: Scenario): boolean {
  return a.settings === b.settings && a.sites === b.sites && a.links === b.links && a.zones === b.zones;
}

/** Takes over from a penalty curve. */
export function setBudget(swaps: number): void {
  useWorkspace.setState({ wantedBudget: swaps, curveId: undefined, perSwap: undefined, overlay: undefined });
}

export function setBasis(basis: CostBasis): void {
  if (basis !== useWorkspace.getState().basis) useWorkspace.setState({ basis, stale: true, overlay: undefined });
}

/** Lets a saved penalty curve choose the number of swaps. */
export function applyCurve(curveId: string): void {
  useWorkspace.setState({ curveId, overlay: undefined });
}
