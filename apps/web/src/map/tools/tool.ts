import { applyEdit, type Edit } from '@regraft/domain';
import { editOrToast } from '../../state/editing.ts';
import { useWorkspace } from '../../state/workspace.ts';
import type { Draft } from '../draw/marks.ts';
import { distance, nearestCopy, type Point } from '../geometry/projection.ts';
import type { NetworkView } from '../network-view.ts';

export interface Pointer {
  screen: Point;
  /** In the plane of the map, on whichever copy of the world is under it. */
  at: Point;
  /** How near, in pixels, is near enough: more for a finger than for a mouse. */
  reach: number;
  shift: boolean;
  /** Ctrl, or Command on a Mac. */
  control: boolean;
  alt: boolean;
}

export interface Drag {
  move?(pointer: Pointer): void;
  /** Shown in place of the tool's own. */
  draft?(pointer: Pointer): Draft;
  drop(pointer: Pointer): void;
  cancel?(): void;
}

/** What a tool looks like at one moment. */
export interface Look {
  /** What the user can do next. */
  hint: string;
  cursor: string;
  draft?: Draft;
  /** Something is half drawn. */
  isBusy?: boolean;
}

/** One way of working on the map. A new one is made whenever work starts afresh. */
export interface MapTool {
  /** `pointer` is missing while the mouse is off the map. */
  look(pointer?: Pointer): Look;
  click(pointer: Pointer, isDouble: boolean): void;
  /** What a drag from here would do. Without one, it pans the map. */
  press?(pointer: Pointer): Drag | undefined;
  finish?(): void;
  /** Takes back the last point of what is half drawn. */
  stepBack?(): void;
}

/** A drag that shows its edit as it goes, and makes it once, on the drop. */
export function editingDrag(view: NetworkView, label: string, editAt: (pointer: Pointer) => Edit): Drag {
  const { scenario } = useWorkspace.getState();
  const isCurrent = (): boolean => useWorkspace.getState().scenario === scenario;
  return {
    move(pointer: Pointer): void {
      if (isCurrent()) view.preview(applyEdit(scenario, editAt(pointer)).scenario);
    },
    drop(pointer: Pointer): void {
      if (!isCurrent() || !editOrToast(editAt(pointer), label)) view.preview(undefined);
    },
    cancel: (): void => view.preview(undefined),
  };
}

export function isWithinReach({ frame }: NetworkView, point: Point | undefined, { at, reach }: Pointer): boolean {
  if (!point) return false;
  return distance({ x: nearestCopy(frame.projection, point.x, at.x), y: point.y }, at) * frame.scale <= reach;
}
