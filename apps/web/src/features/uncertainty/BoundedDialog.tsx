import { amountToNumber, counted } from '@regraft/domain';
import { describeGap, describeSetback } from '@regraft/planner';
import { type ReactElement, useMemo, useState } from 'react';
import { answerExports } from '../../parts/exports.ts';
import { Headline, type Presentation, QuestionDialog } from '../../parts/QuestionDialog.tsx';
import { type Answered, useLiveAnswer } from '../../state/answers.ts';
import { planAlike } from '../../state/planning.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { NumberField } from '../../ui/Field.tsx';
import { formatMoney } from '../../ui/format.ts';
import { Segmented } from '../../ui/Segmented.tsx';
import { commitCount } from './counts.ts';
import { boundedPaint } from './paints.ts';

const KINDS = [
  { value: 'gamma', label: 'A few links' },
  { value: 'overrun', label: 'A limited overrun' },
] as const;

/** Something to start from: a few links, or a round amount near a tenth of the later cost. */
function firstGuesses(): Record<'gamma' | 'overrun', number> {
  const { shown } = useWorkspace.getState();
  const later = shown ? Math.abs(amountToNumber(shown.plan.parts.later)) : 0;
  return {
    gamma: Math.min(3, Math.ceil((shown?.scenario.links.length ?? 0) / 10)),
    overrun: Number((later / 10).toPrecision(1)),
  };
}

function present(answered: Answered<'bounded'>): Presentation {
  const { scenario, request, answer } = answered;
  return {
    title: `To build now, with ${counted(request.swaps, 'swap')}, if ${describeSetback(answer.setback)}`,
    scenario,
    paint: boundedPaint(scenario.links, answer),
    exports: answerExports(answered, 'bounded plan'),
  };
}

function Outcome({ scenario, answer }: Answered<'bounded'>): ReactElement {
  const { lowerBound, upperBound, plan } = answer;
  const shown = useWorkspace((state) =>
    state.shown && planAlike(state.shown.scenario, scenario) ? state.shown.plan : undefined,
  );
  const differing = shown && plan.now.filter((flag, link) => flag > shown.now[link]).length;
  return (
    <>
      <Headline
        label="This plan costs at most"
        amount={upperBound}
        currency={scenario.settings.currency}
        isProven={false}
      />
      <p>
        <strong>{describeGap(answer)}.</strong>
      </p>
      <dl className="facts">
        <dt>Upper bound: this plan's guarantee</dt>
        <dd>{formatMoney(upperBound)}</dd>
        <dt>Lower bound: no plan does better</dt>
        <dd>{formatMoney(lowerBound)}</dd>
        <dt>Cost now</dt>
        <dd>{formatMoney(plan.parts.now)}</dd>
      </dl>
      {differing !== undefined && (
        <p className="muted">
          {differing === 0
            ? 'It builds the same links now as the plan on show.'
            : `It builds ${counted(differing, 'link')} now that the plan on show does not.`}
        </p>
      )}
    </>
  );
}

export function BoundedDialog({ onClose }: { onClose: () => void }): ReactElement {
  const currency = useWorkspace(({ scenario }) => scenario.settings.currency);
  const [swaps, setSwaps] = useState(() => useWorkspace.getState().budget);
  const [kind, setKind] = useState<'gamma' | 'overrun'>('gamma');
  const [limits, setLimits] = useState(firstGuesses);
  const limit = limits[kind];
  const request = useMemo(
    () => ({ swaps, setback: kind === 'gamma' ? { gamma: limit } : { overrun: limit } }),
    [swaps, kind, limit],
  );
  const live = useLiveAnswer('bounded', request);
  const presentation = useMemo(() => live.last && present(live.last), [live.last]);

  function commitOverrun(overrun: number | undefined): string | undefined {
    if (overrun === undefined || overrun < 0) return 'Give an amount, 0 or more.';
    setLimits({ ...limits, overrun });
    return undefined;
  }

  return (
    <QuestionDialog
      title="Not everything goes wrong"
      live={live}
      presentation={presentation}
      onClose={onClose}
      outcome={live.last && <Outcome {...live.last} />}
    >
      <p className="muted">
        The worst case has every later cost at its high. Here they stay at their low, but for the setback that you
        allow, which strikes where it hurts most.
      </p>
      <Segmented label="What can go wrong" options={KINDS} value={kind} onChange={setKind} />
      <div className="field-grid">
        {kind === 'gamma' ? (
          <NumberField
            key={kind}
            label="Links that reach their high"
            value={limit}
            onCommit={commitCount((gamma) => setLimits({ ...limits, gamma }))}
          />
        ) : (
          <NumberField
            key={kind}
            label="Extra cost in all"
            holds="money"
            unit={currency}
            value={limit}
            onCommit={commitOverrun}
          />
        )}
        <NumberField label="Swaps allowed later" value={swaps} onCommit={commitCount(setSwaps)} />
      </div>
    </QuestionDialog>
  );
}
