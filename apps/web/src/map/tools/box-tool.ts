import { clearSelection, select, setTool } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import type { Draft } from '../draw/marks.ts';
import { toScreen } from '../geometry/frame.ts';
import { itemsInBox } from '../geometry/pick.ts';
import { boxAround } from '../geometry/projection.ts';
import type { NetworkView } from '../network-view.ts';
import type { Drag, Look, MapTool, Pointer } from './tool.ts';

/** Selects the sites in a box and the links among them. With Ctrl, it adds them to the selection. */
export function boxDrag(view: NetworkView, start: Pointer): Drag {
  return {
    draft: ({ at }: Pointer): Draft => ({
      area: [start.at, { x: at.x, y: start.at.y }, at, { x: start.at.x, y: at.y }],
    }),
    drop({ screen, control }: Pointer): void {
      const { scenario } = view.shape;
      const inBox = itemsInBox(view.visible, view.shape, boxAround([toScreen(view.frame, start.at), screen]));
      const kept = control ? useWorkspace.getState().selection : undefined;
      select({
        sites: [...(kept?.sites ?? []), ...inBox.sites.map((site) => scenario.sites[site].id)],
        links: [...(kept?.links ?? []), ...inBox.links.map((link) => scenario.links[link].id)],
        zones: kept?.zones,
      });
      setTool('select');
    },
  };
}

export function boxTool(view: NetworkView): MapTool {
  return {
    look: (): Look => ({ hint: 'Drag a box around the sites and links to select.', cursor: 'crosshair' }),
    click: clearSelection,
    press: (pointer: Pointer): Drag => boxDrag(view, pointer),
  };
}
