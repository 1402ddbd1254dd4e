import { counted, type Edit, type Position } from '@regraft/domain';
import { type Point, project } from '../geometry/projection.ts';
import { sitePoint } from '../geometry/shape.ts';
import type { NetworkView } from '../network-view.ts';
import { type Drag, editingDrag, type Pointer } from './tool.ts';

/** Moves sites, and with them the bends of any link whose two ends both move. */
export function sitesDrag(view: NetworkView, sites: number[], start: Pointer): Drag {
  const { shape } = view;
  const { scenario, projection, from, to } = shape;
  const moving = new Set(sites);
  const bent = scenario.links.filter(({ bends }, link) => bends && moving.has(from[link]) && moving.has(to[link]));
  return editingDrag(
    view,
    sites.length === 1 ? 'Move site' : `Move ${counted(sites.length, 'site')}`,
    ({ at }): Edit => {
      const moved = ({ x, y }: Point): Position =>
        projection.positionAt({ x: x + at.x - start.at.x, y: y + at.y - start.at.y });
      const update = sites.map((site) => {
        const [lon, lat] = moved(sitePoint(shape, site));
        return { ...scenario.sites[site], lon, lat };
      });
      const links = bent.map((link) => ({
        ...link,
        bends: link.bends?.map((bend) => moved(project(projection, bend))),
      }));
      return { sites: { update }, ...(links.length > 0 && { links: { update: links } }) };
    },
  );
}
