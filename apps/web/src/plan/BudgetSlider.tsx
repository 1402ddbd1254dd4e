import { counted, formatCount } from '@regraft/domain';
import type { CSSProperties, ReactElement } from 'react';
import { setBudget } from '../store/planning.ts';
import { type Solved, useWorkspace } from '../store/workspace.ts';
import { NumberField } from '../ui/Field.tsx';

export function BudgetSlider({ solved: { rows } }: { solved: Solved }): ReactElement {
  const budget = useWorkspace((state) => state.budget);
  const least = rows[0].swaps;
  const most = rows[rows.length - 1].swaps;
  const filled = most > least ? Math.min(1, (budget - least) / (most - least)) : 0;

  function commit(swaps: number | undefined): string | undefined {
    if (swaps === undefined || !Number.isInteger(swaps) || swaps < 0) return 'Give a whole number, 0 or more.';
    if (swaps < least) return `The rules need at least ${counted(least, 'swap')}.`;
    if (swaps > most) return `Nothing more is saved beyond ${counted(most, 'swap')}.`;
    setBudget(swaps);
    return undefined;
  }

  return (
    <div className="budget">
      <h2>Recovery budget</h2>
      <NumberField label="Swaps allowed later" value={budget} onCommit={commit} />
      <input
        type="range"
        className="slider"
        style={{ '--filled': filled } as CSSProperties}
        aria-label="Recovery budget"
        aria-valuetext={counted(budget, 'swap')}
        data-fixed={least === most}
        min={least}
        max={most}
        value={budget}
        onChange={(event) => setBudget(event.target.valueAsNumber)}
      />
      <div className="spread muted small" aria-hidden>
        <span>{formatCount(least)}</span>
        <span>{formatCount(most)}</span>
      </div>
    </div>
  );
}
