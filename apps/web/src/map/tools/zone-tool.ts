import { idMaker, type Zone } from '@regraft/domain';
import { editOrToast } from '../../state/editing.ts';
import { select, setTool } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { type Point, shortWay } from '../geometry/projection.ts';
import type { NetworkView } from '../network-view.ts';
import { isWithinReach, type Look, type MapTool, type Pointer } from './tool.ts';

/** A new zone is a risk: later costs may double. Its panel opens at once and shows this. */
const FIRST_FACTORS: Zone['factors'] = { high: 2 };

export function zoneTool(view: NetworkView): MapTool {
  const corners: Point[] = [];
  const canClose = (): boolean => corners.length >= 3;

  function finish(): void {
    if (!canClose()) return;
    const id = idMaker(useWorkspace.getState().scenario.zones, 'Z')();
    const ring = corners.map(view.shape.projection.positionAt);
    const zone: Zone = { id, name: `Zone ${id.slice(1)}`, polygons: [[ring]], factors: FIRST_FACTORS };
    if (!editOrToast({ zones: { add: [zone] } }, 'Add zone')) return;
    setTool('select');
    select({ zones: [id] });
  }

  return {
    look(pointer?: Pointer): Look {
      if (corners.length === 0)
        return { hint: 'Click the corners of an area where costs differ.', cursor: 'crosshair' };
      const target = pointer && canClose() && isWithinReach(view, corners[0], pointer) ? corners[0] : undefined;
      const area = shortWay(view.shape.projection, pointer && !target ? [...corners, pointer.at] : corners);
      return {
        hint: canClose() ? 'Click the first corner, or press Enter, to finish.' : 'Click the next corner.',
        cursor: target ? 'pointer' : 'crosshair',
        isBusy: true,
        draft: { area, handles: corners, target },
      };
    },
    click(pointer: Pointer): void {
      if (isWithinReach(view, corners[0], pointer) || isWithinReach(view, corners.at(-1), pointer)) finish();
      else corners.push(pointer.at);
    },
    finish,
    stepBack(): void {
      corners.pop();
    },
  };
}
