import { type Amount, counted, formatAmount } from '@regraft/domain';
import { checkReducible } from '@regraft/planner';
import { Check } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { ask } from '../api/ask.ts';
import type { Work } from '../api/http.ts';
import { currentPlan } from '../export/downloads.ts';
import { closeDialog } from '../store/view.ts';
import { useWorkspace } from '../store/workspace.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Notice } from '../ui/Notice.tsx';
import { TaskStatus } from '../ui/Progress.tsx';
import { useTask } from '../ui/use-task.ts';

interface CrossCheck {
  agrees: boolean;
  total: Amount;
  reductionTotal: Amount;
}

async function crossCheck(work: Work): Promise<CrossCheck> {
  const { shown, basis, budget } = await currentPlan();
  checkReducible(shown.network);
  return ask('cross-check', { basis, swaps: budget }, work);
}

export function CrossCheckDialog(): ReactElement {
  const swaps = useWorkspace((state) => state.budget);
  const task = useTask<CrossCheck>();
  const { run, result } = task;
  useEffect(() => {
    void run(crossCheck);
  }, [run]);

  return (
    <Dialog title="Cross-check" size="small" onClose={closeDialog}>
      <p className="muted">
        A second opinion: the budget of {counted(swaps, 'swap')} is solved again by a slower method that works in a
        different way. Both must reach the same total.
      </p>
      <TaskStatus task={{ ...task, cancel: closeDialog }} label="Solving again" />
      {result && (
        <>
          <dl className="facts">
            <dt>Usual method</dt>
            <dd>{formatAmount(result.total)}</dd>
            <dt>Second method</dt>
            <dd>{formatAmount(result.reductionTotal)}</dd>
          </dl>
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
