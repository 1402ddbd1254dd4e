import type { ReactElement } from 'react';
import { cancelSolve, solve } from '../../state/planner-loop.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { Progress } from '../../ui/Progress.tsx';

/** Floats over the map while a solve is slow, or after it was cancelled. */
export function SolveStatus(): ReactElement | null {
  const solving = useWorkspace((state) => state.solving);
  const isCancelled = useWorkspace(({ stale, proof }) => stale && proof === 'failed');
  if (solving) {
    return (
      <div className="map-note card late">
        <Progress label="Solving" fraction={solving.progress} onCancel={cancelSolve} />
      </div>
    );
  }
  return isCancelled ? (
    <div className="map-note card row">
      Solving was cancelled.
      <Button small onClick={solve}>
        Solve now
      </Button>
    </div>
  ) : null;
}
