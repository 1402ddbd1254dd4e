import { counted, formatAmount } from '@regraft/domain';
import { checkReducible } from '@regraft/planner';
import type { AnswerOf } from '@regraft/planner/questions';
import { Check } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { ask } from '../../state/ask.ts';
import { currentPlan } from '../../state/planner-loop.ts';
import { closeDialog } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import type { Work } from '../../ui/job.ts';
import { useJob } from '../../ui/job.ts';
import { Notice } from '../../ui/Notice.tsx';
import { JobStatus } from '../../ui/Progress.tsx';

type CrossCheck = AnswerOf<'cross-check'>;

async function crossCheck(work: Work): Promise<CrossCheck> {
  const { shown, basis, budget } = await currentPlan();
  checkReducible(shown.network);
  return ask('cross-check', { basis, swaps: budget }, work);
}

export function CrossCheckDialog(): ReactElement {
  const swaps = useWorkspace((state) => state.budget);
  const plan = useWorkspace((state) => state.shown?.plan);
  const job = useJob<CrossCheck>();
  const { run, result } = job;
  useEffect(() => {
    void run(crossCheck);
  }, [run]);

  return (
    <Dialog title="Cross-check" size="small" onClose={closeDialog}>
      <p className="muted">
        A second opinion: the budget of {counted(swaps, 'swap')} is solved again by a slower method that works in a
        different way. Both must reach the same total.
      </p>
      <JobStatus job={{ ...job, cancel: closeDialog }} label="Solving again" />
      {result && (
        <>
          <dl className="facts">
            <dt>Usual method</dt>
            <dd>{formatAmount(result.total)}</dd>
            <dt>Second method</dt>
            <dd>{formatAmount(result.reductionTotal)}</dd>
          </dl>
          {plan && 'penalty' in plan.goal && (
            <p className="muted">
              Both leave out the penalty of {formatAmount(plan.parts.penalty)}, which the plan's total includes.
            </p>
          )}
          {result.agrees ? (
            <p>
              <span className="badge good">
                <Check size={13} aria-hidden />
                The two methods agree
              </span>
            </p>
          ) : (
            <Notice tone="error">
              The totals differ, which is a fault in Regraft. Do not rely on this plan; export the whole scenario and
              report it.
            </Notice>
          )}
        </>
      )}
    </Dialog>
  );
}
