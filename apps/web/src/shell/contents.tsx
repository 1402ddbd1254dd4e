/** Which feature stands where. A new section, tab, question or dialog is a line in this file. */

import type { ComponentType, ReactNode } from 'react';
import { CostsPanel } from '../features/costs/CostsPanel.tsx';
import { FrontierOrBudgets } from '../features/futures/BudgetsTab.tsx';
import { FUTURES_QUESTION, FuturesDialog } from '../features/futures/FuturesDialog.tsx';
import { PlanOrFutures } from '../features/futures/FuturesPanel.tsx';
import { InAFuture } from '../features/futures/InAFuture.tsx';
import { TotalsTab } from '../features/futures/TotalsTab.tsx';
import { NetworkPanel } from '../features/network/NetworkPanel.tsx';
import { CrossCheckDialog } from '../features/plan/CrossCheckDialog.tsx';
import { FrontierTab } from '../features/plan/FrontierTab.tsx';
import { PlanPanel } from '../features/plan/PlanPanel.tsx';
import { ProofDialog } from '../features/plan/ProofDialog.tsx';
import { RoadCosts } from '../features/routes/RoadCosts.tsx';
import { SuggestDialog } from '../features/routes/SuggestDialog.tsx';
import { ExamplesDialog } from '../features/scenarios/ExamplesDialog.tsx';
import { PlansDialog } from '../features/scenarios/PlansDialog.tsx';
import { RenameDialog } from '../features/scenarios/RenameDialog.tsx';
import { ScenariosDialog } from '../features/scenarios/ScenariosDialog.tsx';
import { VersionsDialog } from '../features/scenarios/VersionsDialog.tsx';
import { SiteOutcomes } from '../features/sites/SiteOutcomes.tsx';
import { WhoIsConnected } from '../features/sites/WhoIsConnected.tsx';
import { WhyThisSite } from '../features/sites/WhyThisSite.tsx';
import { LinksTab } from '../features/tables/LinksTab.tsx';
import { SitesTab } from '../features/tables/SitesTab.tsx';
import { UNCERTAINTY_QUESTIONS } from '../features/uncertainty/questions.ts';
import { StressTab } from '../features/uncertainty/StressTab.tsx';
import { WhyThisLink } from '../features/uncertainty/WhyThisLink.tsx';
import { NoticeCount } from '../parts/Problems.tsx';
import { QuestionList } from '../parts/QuestionList.tsx';
import type { DialogName, DockTab, SideTab } from '../state/workspace.ts';
import type { Tab } from '../ui/Tabs.tsx';
import { ShortcutsDialog } from './ShortcutsDialog.tsx';

const NETWORK = (
  <NetworkPanel>
    <WhoIsConnected />
  </NetworkPanel>
);
const COSTS = (
  <CostsPanel>
    <RoadCosts />
  </CostsPanel>
);
const PLAN = (
  <PlanOrFutures>
    <PlanPanel>
      <SiteOutcomes />
    </PlanPanel>
  </PlanOrFutures>
);
const WHAT_IF = <QuestionList questions={[FUTURES_QUESTION, ...UNCERTAINTY_QUESTIONS]} />;

export const SIDE_TABS: Tab<SideTab>[] = [
  { value: 'network', label: 'Network', badge: <NoticeCount />, content: NETWORK },
  { value: 'costs', label: 'Costs', content: COSTS },
  { value: 'plan', label: 'Plan', content: PLAN },
  { value: 'what-if', label: 'What if', content: WHAT_IF },
];

export const DOCK_TABS: Tab<DockTab>[] = [
  {
    value: 'frontier',
    label: 'Frontier',
    content: (
      <FrontierOrBudgets>
        <FrontierTab />
      </FrontierOrBudgets>
    ),
  },
  { value: 'futures', label: 'Futures', content: <TotalsTab /> },
  { value: 'links', label: 'Links', content: <LinksTab /> },
  { value: 'sites', label: 'Sites', content: <SitesTab /> },
  { value: 'stress', label: 'Stress test', content: <StressTab /> },
];

export const DIALOGS: Record<DialogName, ComponentType> = {
  scenarios: ScenariosDialog,
  examples: ExamplesDialog,
  rename: RenameDialog,
  versions: VersionsDialog,
  plans: PlansDialog,
  suggest: SuggestDialog,
  futures: FuturesDialog,
  proof: ProofDialog,
  'cross-check': CrossCheckDialog,
  shortcuts: ShortcutsDialog,
};

/** Under the heading of a selected link. */
export function linkSections(linkId: string): ReactNode {
  return (
    <>
      <WhyThisLink key={linkId} linkId={linkId} />
      <InAFuture kind="link" id={linkId} />
    </>
  );
}

/** Under the heading of a selected site. */
export function siteSections(siteId: string): ReactNode {
  return (
    <>
      <WhyThisSite key={siteId} siteId={siteId} />
      <InAFuture kind="site" id={siteId} />
    </>
  );
}

/** Under the fields of a selected zone. */
export function zoneSections(zoneId: string): ReactNode {
  return <InAFuture kind="zone" id={zoneId} />;
}
