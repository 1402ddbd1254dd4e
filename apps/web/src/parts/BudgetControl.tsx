import { formatCount } from '@regraft/domain';
import type { ReactElement, ReactNode } from 'react';
import { setBudget } from '../state/planning.ts';
import { useWorkspace } from '../state/workspace.ts';
import { NumberField } from '../ui/Field.tsx';
import { SwapSlider } from '../ui/SwapSlider.tsx';

interface BudgetControlProps {
  budget: number;
  least: number;
  most: number;
  /** Hears of a typed budget before it is taken, and may give a reason against it. */
  check?: (swaps: number) => string | undefined;
  /** Follows the explanation. */
  children?: ReactNode;
}

export function BudgetControl({ budget, least, most, check, children }: BudgetControlProps): ReactElement {
  const year = useWorkspace(({ scenario }) => scenario.settings.money?.laterYear);

  function commit(swaps: number | undefined): string | undefined {
    if (swaps === undefined || !Number.isSafeInteger(swaps) || swaps < 0) return 'Give a whole number, 0 or more.';
    const reason = check?.(swaps);
    if (!reason) setBudget(swaps);
    return reason;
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
        are known. {children}
      </p>
    </div>
  );
}
