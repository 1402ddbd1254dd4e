import { type CostBasis, formatAmount } from '@regraft/domain';
import { amountOfPart, PART_LABELS, type TotalParts } from '@regraft/planner';
import { Check } from 'lucide-react';
import { Fragment, type ReactElement } from 'react';
import { isPlanCurrent } from '../../state/early-plan.ts';
import { openDialog } from '../../state/view.ts';
import { type Shown, useWorkspace } from '../../state/workspace.ts';
import { Fold } from '../../ui/Fold.tsx';
import { moneyColumn } from '../../ui/format.ts';

export const TOTAL_LABELS: Record<CostBasis, string> = {
  worst: 'Worst-case total',
  expected: 'Expected total',
  best: 'Best-case total',
};

function ProofBadge(): ReactElement {
  const proof = useWorkspace((state) => (isPlanCurrent(state) ? state.proof : 'stale'));
  if (proof === 'stale') return <span className="badge">Out of date</span>;
  if (proof === 'checking') return <span className="badge">Checking…</span>;
  if (proof === 'failed') return <span className="badge error">Not proven</span>;
  return (
    <button type="button" className="badge good" title="What this means" onClick={() => openDialog('proof')}>
      <Check size={13} aria-hidden />
      Proven optimal
    </button>
  );
}

export function PlanTotal({ shown: { plan, scenario } }: { shown: Shown }): ReactElement {
  const parts = (Object.keys(PART_LABELS) as (keyof TotalParts)[]).filter(
    (part) => part === 'now' || part === 'later' || amountOfPart(plan.parts, part).units !== 0n,
  );
  const { currency } = scenario.settings;
  const money = moneyColumn(currency, [plan.total, ...Object.values(plan.parts)]);
  const title = (
    <span className="plan-total">
      <span data-testid="plan-total" title={formatAmount(plan.total)}>
        {money(plan.total)}
      </span>{' '}
      {currency}
    </span>
  );
  return (
    <>
      <div className="spread">
        <h2>{TOTAL_LABELS[plan.basis]}</h2>
        <ProofBadge />
      </div>
      <Fold title={title}>
        <dl className="facts small">
          {parts.map((part) => (
            <Fragment key={part}>
              <dt>{PART_LABELS[part]}</dt>
              <dd>{money(amountOfPart(plan.parts, part))}</dd>
            </Fragment>
          ))}
        </dl>
      </Fold>
    </>
  );
}
