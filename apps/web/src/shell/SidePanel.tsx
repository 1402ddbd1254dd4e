import type { ReactElement } from 'react';
import { showSideTab } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { KeepEntries } from '../ui/drafts.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { SIDE_TABS } from './contents.tsx';

export function SidePanel(): ReactElement {
  const tab = useWorkspace((state) => state.sideTab);
  return (
    <div className="side-panel">
      <KeepEntries scope="side panel">
        <Tabs label="Panels" tabs={SIDE_TABS} value={tab} onChange={showSideTab} />
      </KeepEntries>
    </div>
  );
}
