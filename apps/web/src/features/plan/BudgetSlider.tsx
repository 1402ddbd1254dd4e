import { counted, formatCount } from '@regraft/domain';
import type { ReactElement } from 'react';
import { BudgetControl } from '../../parts/BudgetControl.tsx';
import { type Solved, useWorkspace } from '../../state/workspace.ts';
import { toast } from '../../ui/toasts.ts';

export function BudgetSlider({ solved: { rows } }: { solved: Solved }): ReactElement {
  const budget = useWorkspace((state) => state.budget);
  const least = rows[0].swaps;
  const most = rows[rows.length - 1].swaps;

  function check(swaps: number): string | undefined {
    if (swaps < least) return `The rules need at least ${counted(least, 'swap')}.`;
    if (swaps > most) toast(`Nothing more is saved beyond ${counted(most, 'swap')}, so that plan is shown.`);
    return undefined;
  }

  return (
    <BudgetControl budget={budget} least={least} most={most} check={check}>
      {least > 0 && `The rules need ${formatCount(least)}. `}
      {least === most && <strong>No {least > 0 && 'further '}swap pays here.</strong>}
    </BudgetControl>
  );
}
