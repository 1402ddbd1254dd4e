import { ChevronDown, ChevronUp } from 'lucide-react';
import { type PointerEvent, type ReactElement, useEffect, useState } from 'react';
import { activeCriterion } from '../state/futures.ts';
import { showDockTab } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { IconButton } from '../ui/Button.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { DOCK_TABS } from './contents.tsx';

/** Shares of the window's height: the tab bar alone, the usual size, and most of the window. */
const STOPS = [0, 0.32, 0.7];
const [SHUT, USUAL, TALL] = STOPS;
/** Below this the content has no room, and the dock shuts. */
const LEAST = 0.15;

export function Dock(): ReactElement {
  const tab = useWorkspace((state) => state.dockTab);
  const tabs = useWorkspace(activeCriterion) ? DOCK_TABS : DOCK_TABS.filter(({ value }) => value !== 'futures');
  const [share, setShare] = useState(USUAL);
  useEffect(
    () =>
      useWorkspace.subscribe((state, before) => {
        if (state.dockTab !== before.dockTab) setShare((current) => current || USUAL);
      }),
    [],
  );

  function drag({ currentTarget, pointerId, clientY }: PointerEvent): void {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const dragged = 1 - clientY / window.innerHeight;
    setShare(dragged < LEAST ? SHUT : Math.min(dragged, TALL));
  }

  const smaller = STOPS.findLast((stop) => stop < share);
  const larger = STOPS.find((stop) => stop > share);
  return (
    <div className="dock" data-shut={share === SHUT} style={{ height: `${share * 100}dvh` }}>
      <div
        className="dock-grip"
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={drag}
      />
      <Tabs
        label="Chart and tables"
        tabs={tabs}
        value={tabs.some(({ value }) => value === tab) ? tab : 'frontier'}
        onChange={showDockTab}
        actions={
          <div className="row">
            <IconButton
              small
              icon={ChevronDown}
              label="Make this panel smaller"
              disabled={smaller === undefined}
              onClick={() => setShare(smaller ?? share)}
            />
            <IconButton
              small
              icon={ChevronUp}
              label="Make this panel larger"
              disabled={larger === undefined}
              onClick={() => setShare(larger ?? share)}
            />
          </div>
        }
      />
    </div>
  );
}
