/** What a planner asks of a plan, in order: what to build now, what that saves, and what may change later. */

import { type Amount, type CostBasis, counted } from '@regraft/domain';
import {
  freeLinksWarning,
  type Measured,
  measuredAfter,
  planWarnings,
  type Quantities,
  quantitiesOf,
  savingOf,
} from '@regraft/planner';
import { MapIcon } from 'lucide-react';
import { type ReactElement, useMemo, useRef } from 'react';
import { BuildNow } from '../../parts/BuildNow.tsx';
import { WarningList } from '../../parts/Problems.tsx';
import { LinkList } from '../../parts/SwapList.tsx';
import { appraisalOf } from '../../state/planner-loop.ts';
import { showOverlay } from '../../state/view.ts';
import { type Shown, type Solved, useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { Fold } from '../../ui/Fold.tsx';
import { formatKm, formatMoney, formatPercent, moneyColumn } from '../../ui/format.ts';
import { Section } from '../../ui/Section.tsx';
import { againstOrdinary } from './ordinary-paint.ts';

const SAVING_LABELS: Record<CostBasis, string> = {
  worst: 'Worst-case saving',
  expected: 'Expected saving',
  best: 'Best-case saving',
};

interface AnswerProps {
  shown: Shown;
  solved: Solved;
  quantities: Quantities;
}

function Saving({ shown, solved }: AnswerProps): ReactElement {
  const { scenario, network, plan } = shown;
  // An early plan is ahead of the solution, and one under a penalty curve is for a moment behind it.
  const ordinary = useWorkspace((state) =>
    network === solved.solution.network ? appraisalOf(state)?.ordinary : undefined,
  );
  const saving = useMemo(
    () => ordinary && savingOf(network, plan, solved.rows, ordinary),
    [network, plan, solved, ordinary],
  );
  const title = SAVING_LABELS[plan.basis];
  if (!ordinary || !saving) return <Section title={title}>Working it out…</Section>;
  const { total, share, building, swapping } = saving;
  if (building.units === 0n && swapping.units === 0n) {
    return (
      <Section title={title}>
        <p className="muted small">None: the ordinary plan, which builds what is cheapest now, costs the same.</p>
      </Section>
    );
  }
  const { currency } = scenario.settings;
  const money = moneyColumn(currency, [total, building, swapping]);
  const onMap = (
    <Button small variant="quiet" icon={MapIcon} onClick={() => showOverlay(againstOrdinary(shown, ordinary))}>
      Show where
    </Button>
  );
  return (
    <Section title={title} action={onMap}>
      <p className="plan-amount spread" data-testid="saving" data-saves={total.units > 0n}>
        <span>{share !== undefined && formatPercent(share)}</span>
        <span>{formatMoney(total, currency)}</span>
      </p>
      <p className="muted small">Against the ordinary plan: the cheapest now.</p>
      <dl className="facts small">
        <dt>By building differently now</dt>
        <dd>{money(building)}</dd>
        <dt>By swapping later</dt>
        <dd>{money(swapping)}</dd>
      </dl>
    </Section>
  );
}

/** Past this, looking for stretches that are paid twice would slow the slider. The exports still do. */
const MOST_LINKS_RETRACED = 20_000;

function Later({ shown, solved, quantities }: AnswerProps): ReactElement {
  const reason = useWorkspace((state) => solved.rows.length === 1 && !shown.isEarly && appraisalOf(state)?.sentence);
  const { scenario, network, plan } = shown;
  const warnings = useMemo(
    () =>
      scenario.links.length > MOST_LINKS_RETRACED
        ? freeLinksWarning(network, plan)
        : planWarnings(scenario, network, plan),
    [scenario, network, plan],
  );
  const kinds = (['added', 'retired'] as const).filter((kind) => quantities[kind].links > 0);
  const money = moneyColumn(scenario.settings.currency, [
    plan.total,
    ...kinds.map((kind): Amount => quantities[kind].cost),
  ]);
  const year = scenario.settings.money?.laterYear;
  return (
    <Section
      title={year === undefined ? 'Later' : `Later, in year ${year}`}
      action={kinds.length > 0 && <span className="muted small">Cost of the change</span>}
    >
      {kinds.map((kind) => {
        const { links, routeKm, cost } = quantities[kind];
        const title = (
          <span className={`plan-key ${kind}`}>
            {kind === 'added' ? 'Add' : 'Retire'} {counted(links, 'link')}
            {routeKm !== undefined && `, ${formatKm(routeKm)}`} <span className="num">{money(cost)}</span>
          </span>
        );
        return (
          <Fold key={kind} title={title}>
            <LinkList kind={kind} shown={shown} />
          </Fold>
        );
      })}
      {(reason || kinds.length === 0) && (
        <p className="muted small">{reason || 'Every link stays in use. Allow swaps to save more.'}</p>
      )}
      <WarningList warnings={warnings} />
    </Section>
  );
}

export function PlanAnswers({ shown, solved }: Omit<AnswerProps, 'quantities'>): ReactElement {
  const { scenario, network, plan } = shown;
  const last = useRef<Measured>(undefined);
  const measured = last.current?.scenario === scenario ? last.current.measured : measuredAfter(last.current, scenario);
  last.current = { scenario, network, measured };
  const quantities = useMemo(
    () => quantitiesOf(scenario, plan, network, measured),
    [scenario, plan, network, measured],
  );
  const props = { shown, solved, quantities };
  return (
    <>
      <BuildNow shown={shown} quantity={quantities.now} />
      <Saving {...props} />
      <Later {...props} />
    </>
  );
}
