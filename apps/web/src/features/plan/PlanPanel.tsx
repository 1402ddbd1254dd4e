import { BASES } from '@regraft/domain';
import { Bookmark, ShieldCheck } from 'lucide-react';
import type { ReactElement } from 'react';
import { ProblemList, useWarnings, WarningList } from '../../parts/Problems.tsx';
import { SwapList } from '../../parts/SwapList.tsx';
import { setBasis } from '../../state/planning.ts';
import { openDialog } from '../../state/view.ts';
import { type Solved, useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { BASIS_LABELS } from '../../ui/format.ts';
import { Section } from '../../ui/Section.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { BudgetSlider } from './BudgetSlider.tsx';
import { GettingStarted } from './GettingStarted.tsx';
import { PlanTotal } from './PlanTotal.tsx';
import { PenaltySection } from './penalty/PenaltySection.tsx';
import './plan.css';

const BASIS_OPTIONS = BASES.map((value) => ({ value, label: BASIS_LABELS[value] }));

// The two parts that a step of the slider changes read the plan themselves, so that the rest is not rendered again.
function ShownTotal({ solved }: { solved: Solved }): ReactElement | null {
  const shown = useWorkspace((state) => state.shown);
  return shown ? <PlanTotal shown={shown} solved={solved} /> : null;
}

function ShownSwaps(): ReactElement | null {
  const shown = useWorkspace((state) => state.shown);
  return shown ? <SwapList shown={shown} /> : null;
}

export function PlanPanel(): ReactElement {
  const hasLinks = useWorkspace(({ scenario }) => scenario.links.length > 0);
  const solved = useWorkspace((state) => state.solved);
  const basis = useWorkspace((state) => state.basis);
  const problems = useWorkspace((state) => state.problems);
  const warnings = useWarnings();
  if (!hasLinks) return <GettingStarted />;

  const ofNetwork = problems.filter(({ field }) => field !== 'curve');
  if (ofNetwork.length > 0) {
    return (
      <Section title="No plan yet">
        <ProblemList problems={ofNetwork} />
      </Section>
    );
  }
  if (!solved) return <p className="empty">The plan appears here once the network is solved.</p>;
  return (
    <>
      <Section>
        <BudgetSlider solved={solved} />
        <Segmented label="Later costs" options={BASIS_OPTIONS} value={basis} onChange={setBasis} />
        <ShownTotal solved={solved} />
        <WarningList warnings={warnings} />
        <div className="field-grid">
          <Button icon={Bookmark} onClick={() => openDialog('plans')}>
            Save plan
          </Button>
          <Button icon={ShieldCheck} onClick={() => openDialog('cross-check')}>
            Cross-check
          </Button>
        </div>
      </Section>
      <PenaltySection solved={solved} />
      <ShownSwaps />
    </>
  );
}
