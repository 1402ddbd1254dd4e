import { amountToNumber, type CostBasis, counted, formatAmount, subtractAmounts } from '@regraft/domain';
import { type FrontierRow, formatShare, PART_LABELS, type Plan, type TotalParts } from '@regraft/planner';
import { Check } from 'lucide-react';
import { Fragment, type ReactElement } from 'react';
import { type Shown, type Solved, useWorkspace } from '../../state/workspace.ts';
import { formatMoney } from '../../ui/format.ts';

export const TOTAL_LABELS: Record<CostBasis, string> = {
  worst: 'Worst-case total',
  expected: 'Expected total',
  best: 'Best-case total',
};

function savingText({ total, parts }: Plan, rows: FrontierRow[]): string {
  const [first] = rows;
  const saving = subtractAmounts(first.total, subtractAmounts(total, parts.penalty));
  if (saving.units <= 0n) return rows.length > 1 ? 'Allow more swaps to lower it.' : 'More swaps would not lower it.';
  const share = first.total.units > 0n ? ` (${formatShare(amountToNumber(saving) / amountToNumber(first.total))})` : '';
  const before = parts.penalty.units === 0n ? '' : ', before the penalty';
  return `Saves ${formatMoney(saving)}${share} over ${counted(first.swaps, 'swap')}${before}.`;
}

function ProofBadge(): ReactElement {
  const proof = useWorkspace((state) => (state.stale ? 'stale' : state.proof));
  if (proof === 'stale') return <span className="badge">Out of date</span>;
  if (proof === 'checking') return <span className="badge">Checking…</span>;
  if (proof === 'failed') return <span className="badge error">Not proven</span>;
  return (
    <span className="badge good" title="An independent check confirmed that no plan on these links costs less.">
      <Check size={13} aria-hidden />
      Proven optimal
    </span>
  );
}

export function PlanTotal({ shown: { plan, scenario }, solved }: { shown: Shown; solved: Solved }): ReactElement {
  const parts = (Object.keys(PART_LABELS) as (keyof TotalParts)[]).filter(
    (part) => part === 'now' || part === 'later' || plan.parts[part].units !== 0n,
  );
  return (
    <div className="plan-total">
      <div className="spread">
        <span className="muted">{TOTAL_LABELS[plan.basis]}</span>
        <ProofBadge />
      </div>
      <p className="plan-amount">
        <span data-testid="plan-total" title={formatAmount(plan.total)}>
          {formatMoney(plan.total)}
        </span>{' '}
        <span className="plan-currency">{scenario.settings.currency}</span>
      </p>
      <p>{savingText(plan, solved.rows)}</p>
      <dl className="facts small">
        {parts.map((part) => (
          <Fragment key={part}>
            <dt>{PART_LABELS[part]}</dt>
            <dd>{formatMoney(plan.parts[part])}</dd>
          </Fragment>
        ))}
      </dl>
    </div>
  );
}
