import { BASES } from '@regraft/domain';
import { Bookmark } from 'lucide-react';
import type { PropsWithChildren, ReactElement } from 'react';
import { ProblemList, useWarnings, WarningList } from '../../parts/Problems.tsx';
import { setBasis } from '../../state/planning.ts';
import { openDialog } from '../../state/view.ts';
import { type Solved, useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { BASIS_LABELS } from '../../ui/format.ts';
import { Section } from '../../ui/Section.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { BudgetSlider } from './BudgetSlider.tsx';
import { GettingStarted } from './GettingStarted.tsx';
import { PlanAnswers } from './PlanAnswers.tsx';
import { PlanTotal } from './PlanTotal.tsx';
import { PenaltySection } from './penalty/PenaltySection.tsx';
import './plan.css';

const BASIS_OPTIONS = BASES.map((value) => ({ value, label: BASIS_LABELS[value] }));

/** Reads the plan itself, so that a step of the slider does not render the rest again. */
function ShownPlan({ solved }: { solved: Solved }): ReactElement | null {
  const shown = useWorkspace((state) => state.shown);
  const basis = useWorkspace((state) => state.basis);
  if (!shown) return null;
  return (
    <>
      <PlanAnswers shown={shown} solved={solved} />
      <Section>
        <PlanTotal shown={shown} />
        <Segmented label="Later costs" options={BASIS_OPTIONS} value={basis} onChange={setBasis} />
      </Section>
    </>
  );
}

export function PlanPanel({ children }: PropsWithChildren): ReactElement {
  const hasLinks = useWorkspace(({ scenario }) => scenario.links.length > 0);
  const solved = useWorkspace((state) => state.solved);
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
    <div className="plan-panel">
      <Section>
        <BudgetSlider solved={solved} />
        <WarningList warnings={warnings} />
      </Section>
      {children}
      <ShownPlan solved={solved} />
      <PenaltySection solved={solved} />
      <Section>
        <Button icon={Bookmark} onClick={() => openDialog('plans')}>
          Save plan
        </Button>
      </Section>
    </div>
  );
}
