import type { ReactElement } from 'react';
import { CostsPanel } from '../costs/CostsPanel.tsx';
import { NetworkPanel } from '../network/NetworkPanel.tsx';
import { useWarnings } from '../network/Problems.tsx';
import { PlanPanel } from '../plan/PlanPanel.tsx';
import { showSideTab } from '../store/view.ts';
import { type SideTab, useWorkspace } from '../store/workspace.ts';
import { KeepEntries } from '../ui/drafts.tsx';
import { type Tab, Tabs } from '../ui/Tabs.tsx';
import { PlanQuestions } from '../uncertainty/PlanQuestions.tsx';

function NoticeCount(): ReactElement | null {
  const problems = useWorkspace((state) => state.problems.length);
  const count = problems + useWarnings().length;
  return count > 0 ? (
    <span className={`badge ${problems > 0 ? 'error' : 'warning'}`} aria-hidden>
      {count}
    </span>
  ) : null;
}

function WhatIf(): ReactElement {
  const hasPlan = useWorkspace(({ solved }) => solved !== undefined);
  return hasPlan ? <PlanQuestions /> : <p className="empty">Once there is a plan, you can put it to the test here.</p>;
}

const TABS: Tab<SideTab>[] = [
  {
    value: 'network',
    label: (
      <>
        Network
        <NoticeCount />
      </>
    ),
    content: <NetworkPanel />,
  },
  { value: 'costs', label: 'Costs', content: <CostsPanel /> },
  { value: 'plan', label: 'Plan', content: <PlanPanel /> },
  { value: 'what-if', label: 'What if', content: <WhatIf /> },
];

export function SidePanel(): ReactElement {
  const tab = useWorkspace((state) => state.sideTab);
  return (
    <div className="side-panel">
      <KeepEntries scope="side panel">
        <Tabs label="Panels" tabs={TABS} value={tab} onChange={showSideTab} />
      </KeepEntries>
    </div>
  );
}
