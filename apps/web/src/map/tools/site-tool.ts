import { idMaker, type Site } from '@regraft/domain';
import { editOrToast } from '../../store/editing.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { siteNear } from '../geometry/pick.ts';
import type { Point } from '../geometry/projection.ts';
import { sitePoint } from '../geometry/shape.ts';
import type { NetworkView } from '../network-view.ts';
import type { Look, MapTool, Pointer } from './tool.ts';

/** A click this near a site, in pixels, is taken for a slip and adds no second one. */
const TAKEN = 4;

export function newSiteAt(view: NetworkView, point: Point): Site {
  const [lon, lat] = view.shape.projection.positionAt(point);
  return { id: idMaker(useWorkspace.getState().scenario.sites, 'S')(), lon, lat };
}

export function siteTool(view: NetworkView): MapTool {
  const siteUnder = (pointer?: Pointer): number | undefined => pointer && siteNear(view.visible, pointer.screen, TAKEN);
  return {
    look(pointer?: Pointer): Look {
      const site = siteUnder(pointer);
      if (site === undefined) return { hint: 'Click the map to add a site.', cursor: 'crosshair' };
      const draft = { target: sitePoint(view.shape, site) };
      return { hint: 'There is a site here. Click elsewhere to add another.', cursor: 'default', draft };
    },
    click(pointer: Pointer): void {
      if (siteUnder(pointer) === undefined) editOrToast({ sites: { add: [newSiteAt(view, pointer.at)] } }, 'Add site');
    },
  };
}
