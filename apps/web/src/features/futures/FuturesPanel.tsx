/** The Plan tab while it plans for the futures: what to build now, what that saves, what may change, and how sure it is. */

import { amountToNumber, counted, formatAmount, subtractAmounts } from '@regraft/domain';
import {
  CRITERIA,
  CRITERION_LABELS,
  describeGap,
  describeRivalry,
  futuresWarnings,
  mostSwaps,
  planAcross,
  quantitiesOf,
} from '@regraft/planner';
import { Bookmark, Check, Pencil } from 'lucide-react';
import { type PropsWithChildren, type ReactElement, useMemo } from 'react';
import { BudgetControl } from '../../parts/BudgetControl.tsx';
import { BuildNow } from '../../parts/BuildNow.tsx';
import { ProblemList, WarningList } from '../../parts/Problems.tsx';
import { LinkList } from '../../parts/SwapList.tsx';
import type { Answered } from '../../state/answers.ts';
import { activeCriterion, chooseFuture, futuresBudget, setCriterion, setPricePerSwap } from '../../state/futures.ts';
import { solve } from '../../state/planner-loop.ts';
import { openDialog } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { NumberField } from '../../ui/Field.tsx';
import { Fold } from '../../ui/Fold.tsx';
import { formatMoney, formatPercent } from '../../ui/format.ts';
import { Section } from '../../ui/Section.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import './futures.css';

type Planned = { planned: Answered<'futures'> };

const CRITERION_OPTIONS = CRITERIA.map((value) => ({ value, label: CRITERION_LABELS[value] }));
const NO_FUTURE = '';
const LEAST_RANGE = 10;

function Budget(): ReactElement {
  const budget = useWorkspace(futuresBudget);
  const perSwap = useWorkspace((state) => state.perSwap);
  // The slider reaches past the swaps that the plan uses, so that there is always a further one to try.
  const most = useWorkspace(({ futuresPlan, solved }) =>
    Math.max(
      LEAST_RANGE,
      solved?.rows.at(-1)?.swaps ?? 0,
      futuresPlan ? 2 ** Math.ceil(Math.log2(mostSwaps(futuresPlan.answer) + 1)) : 0,
    ),
  );

  if (perSwap !== undefined) return <p className="muted">Any number of swaps, at {formatMoney(perSwap)} each.</p>;
  return <BudgetControl budget={budget} least={0} most={Math.max(most, budget)} />;
}

function PricePerSwap(): ReactElement {
  const perSwap = useWorkspace((state) => state.perSwap);
  function commit(price: number | undefined): string | undefined {
    if (price !== undefined && price < 0) return 'Give 0 or more.';
    setPricePerSwap(price);
    return undefined;
  }
  return (
    <Fold title="Price the swaps instead" startsOpen={perSwap !== undefined}>
      <NumberField
        label="Price per swap"
        holds="money"
        hint="Leave it empty to use the budget."
        value={perSwap}
        onCommit={commit}
      />
    </Fold>
  );
}

function FirstNetwork({ planned: { scenario, answer } }: Planned): ReactElement {
  const shown = useMemo(() => ({ scenario, network: answer.network, plan: planAcross(answer) }), [scenario, answer]);
  const quantity = useMemo(() => quantitiesOf(scenario, shown.plan, shown.network).now, [scenario, shown]);
  return <BuildNow shown={shown} quantity={quantity} />;
}

function Saving({ planned: { scenario, answer } }: Planned): ReactElement {
  const { currency } = scenario.settings;
  const ordinary = answer.rivals.ordinary.total;
  const saving = ordinary && subtractAmounts(ordinary, answer.total);
  if (!saving)
    return (
      <Section title="Saving">
        <p className="muted small">{describeRivalry(answer, currency)}</p>
      </Section>
    );
  return (
    <Section title="Saving">
      <p className="plan-amount spread" data-testid="saving" data-saves={saving.units > 0n}>
        <span>{ordinary.units > 0n && formatPercent(amountToNumber(saving) / amountToNumber(ordinary))}</span>
        <span>{formatMoney(saving, currency)}</span>
      </p>
      <p className="muted small">Against the ordinary plan, with the same budget.</p>
    </Section>
  );
}

function Later({ planned: { answer } }: Planned): ReactElement {
  const shown = useWorkspace((state) => state.shown);
  const chosen = useWorkspace(({ futureId }) => answer.futures.find(({ id }) => id === futureId));
  const options = answer.futures.map(({ id, name, swaps }) => ({
    value: id,
    label: `${name}: ${counted(swaps, 'swap')}`,
  }));
  return (
    <Section title="Later, if">
      <SelectField
        hideLabel
        label="Future on the map"
        options={[{ value: NO_FUTURE, label: 'Choose a future to see its swaps' }, ...options]}
        value={chosen?.id ?? NO_FUTURE}
        onChange={(id) => chooseFuture(id === NO_FUTURE ? undefined : id)}
      />
      {chosen && shown && (
        <>
          {chosen.later.every((flag, link) => flag === answer.now[link]) && (
            <p className="muted small">Every link that is built now stays in use.</p>
          )}
          <LinkList titled kind="added" shown={shown} />
          <LinkList titled kind="retired" shown={shown} />
        </>
      )}
    </Section>
  );
}

function Total({ planned: { scenario, answer } }: Planned): ReactElement {
  const isStale = useWorkspace((state) => state.stale);
  const wasCancelled = useWorkspace(({ proof, stale }) => proof === 'failed' && !stale);
  const { total, lowerBound, gap } = answer;
  const { currency } = scenario.settings;
  const warnings = useMemo(() => futuresWarnings(scenario, answer), [scenario, answer]);
  const proven = (
    <span className="badge good">
      <Check size={13} aria-hidden />
      Proven optimal
    </span>
  );
  return (
    <Section>
      <div className="spread">
        <h2>{answer.criterion === 'mean' ? 'Mean total' : 'Worst total'}</h2>
        {isStale ? <span className="badge">Out of date</span> : gap === 0 && proven}
      </div>
      <p className="plan-total">
        <span data-testid="plan-total" title={formatAmount(total)}>
          {formatMoney(total)}
        </span>{' '}
        {currency}
      </p>
      {gap !== 0 && (
        <p className="muted small">
          {describeGap({ lowerBound, upperBound: total })}: checked that no network costs under{' '}
          {formatMoney(lowerBound, currency)}.
        </p>
      )}
      {wasCancelled && (
        <Button small onClick={solve}>
          Search again, to the end
        </Button>
      )}
      <WarningList warnings={warnings} />
    </Section>
  );
}

function FuturesPanel(): ReactElement {
  const criterion = useWorkspace((state) => state.criterion ?? 'mean');
  const planned = useWorkspace((state) => state.futuresPlan);
  const problems = useWorkspace((state) => state.problems);
  return (
    <div className="plan-panel">
      <Section>
        <Budget />
        <Segmented label="Make least" options={CRITERION_OPTIONS} value={criterion} onChange={setCriterion} />
      </Section>
      {problems.length > 0 && (
        <Section title="No plan yet">
          <ProblemList problems={problems} />
        </Section>
      )}
      {problems.length === 0 && planned && (
        <>
          <FirstNetwork planned={planned} />
          <Saving planned={planned} />
          <Later planned={planned} />
          <Total planned={planned} />
        </>
      )}
      <Section>
        <PricePerSwap />
        <div className="row futures-actions">
          <Button icon={Pencil} onClick={() => openDialog('futures')}>
            Edit futures
          </Button>
          <Button icon={Bookmark} onClick={() => openDialog('plans')}>
            Save plan
          </Button>
        </div>
      </Section>
    </div>
  );
}

/** Where the scenario has futures, offers to plan for them in place of `children`, the plan for one set of costs. */
export function PlanOrFutures({ children }: PropsWithChildren): ReactElement {
  const count = useWorkspace(({ scenario }) => (scenario.links.length > 0 && scenario.futures?.length) || 0);
  const criterion = useWorkspace(activeCriterion);
  const options = [
    { value: 'one', label: 'One forecast' },
    { value: 'futures', label: counted(count, 'future') },
  ];
  return (
    <>
      {count > 0 && (
        <div className="futures-switch">
          <Segmented
            label="Plan for"
            options={options}
            value={criterion ? 'futures' : 'one'}
            onChange={(value) => setCriterion(value === 'one' ? undefined : 'mean')}
          />
        </div>
      )}
      {count > 0 && criterion ? <FuturesPanel /> : children}
    </>
  );
}
