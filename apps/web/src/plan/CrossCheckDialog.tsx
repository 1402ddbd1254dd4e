import { type Amount, counted, formatAmount } from '@regraft/domain';
import { Check } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { ask } from '../api/ask.ts';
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

export function CrossCheckDialog(): ReactElement {
  const swaps = useWorkspace((state) => state.budget);
  const basis = useWorkspace((state) => state.basis);
  const task = useTask<CrossCheck>();
  const { run, result } = task;
  useEffect(() => {
    void run((work) => ask('cross-check', { basis, swaps }, work));
  }, [run, basis, swaps]);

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
