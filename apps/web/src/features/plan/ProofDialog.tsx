import { counted } from '@regraft/domain';
import { describeChoice } from '@regraft/planner';
import { ShieldCheck } from 'lucide-react';
import type { ReactElement } from 'react';
import { closeDialog, openDialog } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';

/** What the badge "Proven optimal" holds for, and the way to a second opinion. */
export function ProofDialog(): ReactElement {
  const { scenario, budget, curveId, shown } = useWorkspace();
  const limit = curveId === undefined ? `with at most ${counted(budget, 'swap')}` : 'under this penalty curve';
  const secondOpinion = (
    <Button icon={ShieldCheck} onClick={() => openDialog('cross-check')}>
      Cross-check
    </Button>
  );
  return (
    <Dialog title="How sure is this?" size="small" onClose={closeDialog} footer={secondOpinion}>
      <p>
        A separate checker has added up this plan again, and confirmed that no plan {limit} has a lower total on your{' '}
        {counted(scenario.links.length, 'link')}, at your costs.
      </p>
      {shown?.network.alone && (
        <p>
          That holds for the sites that it connects.{' '}
          {describeChoice(shown.scenario, shown.network, shown.plan) ?? '"Choose sites" may find a cheaper set.'}
        </p>
      )}
      <p className="muted">
        It says nothing of links that you have not offered, or of costs that turn out otherwise: try those under What
        if. Cross-check solves the same budget again by another method.
      </p>
    </Dialog>
  );
}
