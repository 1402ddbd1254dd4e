import { siteNear } from '../geometry/pick.ts';
import { sitePoint } from '../geometry/shape.ts';
import type { NetworkView } from '../network-view.ts';
import { addSite, tapNear } from './new-site.ts';
import type { Look, MapTool, Pointer } from './tool.ts';

/** A click this near a site, in pixels, is taken for a slip and adds no second one. */
const TAKEN = 4;

export function siteTool(view: NetworkView): MapTool {
  const siteUnder = (pointer?: Pointer): number | undefined => pointer && siteNear(view.visible, pointer.screen, TAKEN);
  return {
    look(pointer?: Pointer): Look {
      const site = siteUnder(pointer);
      if (site !== undefined) {
        const draft = { target: sitePoint(view.shape, site) };
        return { hint: 'There is a site here. Click elsewhere to add another.', cursor: 'default', draft };
      }
      const target = pointer && tapNear(view, pointer);
      const hint = target ? 'Click to add a site on this existing line.' : 'Click the map to add a site.';
      return { hint, cursor: 'crosshair', draft: { target } };
    },
    click(pointer: Pointer): void {
      if (siteUnder(pointer) === undefined) addSite(view.shape, tapNear(view, pointer) ?? pointer.at);
    },
  };
}
