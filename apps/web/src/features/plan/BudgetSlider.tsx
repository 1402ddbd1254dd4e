import { counted, formatCount } from '@regraft/domain';
import type { ReactElement } from 'react';
import { setBudget } from '../../state/planning.ts';
import { type Solved, useWorkspace } from '../../state/workspace.ts';
import { NumberField } from '../../ui/Field.tsx';
import { SwapSlider } from '../../ui/SwapSlider.tsx';
import { toast } from '../../ui/toasts.ts';

export function BudgetSlider({ solved: { rows, scenario } }: { solved: Solved }): ReactElement {
  const budget = useWorkspace((state) => state.budget);
  const year = scenario.settings.money?.laterYear;
  const least = rows[0].swaps;
  const most = rows[rows.length - 1].swaps;

  function commit(swaps: number | undefined): string | undefined {
    if (swaps === undefined || !Number.isInteger(swaps) || swaps < 0) return 'Give a whole number, 0 or more.';
    if (swaps < least) return `The rules need at least ${counted(least, 'swap')}.`;
    if (swaps > most) toast(`Nothing more is saved beyond ${counted(most, 'swap')}, so that plan is shown.`);
    setBudget(swaps);
    return undefined;
  }

  return (
    <div className="budget">
      <h2>Recovery budget</h2>
      <NumberField label="Swaps allowed later" value={budget} onCommit={commit} />
      <div className="row muted small">
        {formatCount(least)}
        <SwapSlider label="Recovery budget" least={least} most={most} value={budget} onChange={setBudget} />
        {formatCount(most)}
      </div>
      <p className="muted small">
        Not money, but a count. A swap replaces one link later{year !== undefined && `, in year ${year}`}, once prices
        are known.
        {least > 0 && ` The rules need ${formatCount(least)}.`}
        {least === most && <strong> No {least > 0 && 'further '}swap pays here.</strong>}
      </p>
    </div>
  );
}
