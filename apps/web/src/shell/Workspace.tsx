import { lazy, type ReactElement, Suspense } from 'react';
import { SelectionPanel } from '../features/selection/SelectionPanel.tsx';
import { isPlanCurrent } from '../state/early-plan.ts';
import { countItems } from '../state/items.ts';
import { useWorkspace } from '../state/workspace.ts';
import { linkSections, siteSections, zoneSections } from './contents.tsx';
import { Dock } from './Dock.tsx';
import { Guarded } from './Guarded.tsx';
import { MapArea } from './MapArea.tsx';
import { SidePanel } from './SidePanel.tsx';
import { Welcome } from './Welcome.tsx';

const CompareView = lazy(async () => ({ default: (await import('../features/compare/CompareView.tsx')).CompareView }));

function SelectionColumn(): ReactElement | null {
  const hasSelection = useWorkspace(({ selection }) => countItems(selection) > 0);
  return hasSelection ? (
    <div className="selection-column">
      <Guarded>
        <SelectionPanel linkSections={linkSections} siteSections={siteSections} zoneSections={zoneSections} />
      </Guarded>
    </div>
  ) : null;
}

// Made once, so that a change of the attributes around them renders none of them again.
const PARTS = (
  <>
    <Guarded>
      <SidePanel />
    </Guarded>
    <Welcome />
    <Guarded>
      <MapArea />
    </Guarded>
    <SelectionColumn />
    <Guarded>
      <Dock />
    </Guarded>
  </>
);

export function Workspace(): ReactElement {
  const stale = useWorkspace((state) => state.stale && (isPlanCurrent(state) ? 'frontier' : true));
  const dockTab = useWorkspace((state) => state.dockTab);
  const isComparing = useWorkspace(({ view }) => view === 'compare');
  return (
    <main className="main">
      <div className="workspace" data-stale={stale} data-dock={dockTab} inert={isComparing}>
        {PARTS}
      </div>
      {isComparing && (
        <div className="compare-layer">
          <Guarded>
            <Suspense>
              <CompareView />
            </Suspense>
          </Guarded>
        </div>
      )}
    </main>
  );
}
