import type { ReactElement } from 'react';
import { SolveStatus } from '../features/plan/SolveStatus.tsx';
import { WorkspaceMap } from '../map/WorkspaceMap.tsx';
import { showOverlay } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { Button } from '../ui/Button.tsx';

function OverlayNote(): ReactElement | null {
  const title = useWorkspace(({ overlay }) => overlay?.title);
  if (title === undefined) return null;
  return (
    <div className="map-note card row overlay">
      <span>{title}</span>
      <Button small onClick={() => showOverlay(undefined)}>
        Back to the plan
      </Button>
    </div>
  );
}

export function MapArea(): ReactElement {
  return (
    <div className="map-area">
      <div className="map-box">
        <WorkspaceMap />
      </div>
      <div className="map-notes">
        <OverlayNote />
        <SolveStatus />
      </div>
    </div>
  );
}
