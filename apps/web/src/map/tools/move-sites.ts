import { counted, type Edit, type Position, reshapeLink, withEndsMoved } from '@regraft/domain';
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
  const ids = new Set(sites.map((site) => scenario.sites[site].id));
  const offRoad = scenario.links.flatMap((link, i) => {
    const isPulled = link.along && (moving.has(from[i]) !== moving.has(to[i]) || (moving.has(from[i]) && !link.bends));
    return isPulled ? withEndsMoved(link, (id) => ids.has(id)) : [];
  });
  return editingDrag(
    view,
    sites.length === 1 ? 'Move site' : `Move ${counted(sites.length, 'site')}`,
    ({ at }): Edit => {
      const moved = ({ x, y }: Point): Position =>
        projection.positionAt({ x: x + at.x - start.at.x, y: y + at.y - start.at.y });
      const update = sites.map((site) => {
        const [lon, lat] = moved(sitePoint(shape, site));
        // A junction that was moved by hand is the user's own.
        const { routed: _, ...own } = scenario.sites[site];
        return { ...own, lon, lat };
      });
      const shifted = bent.map((link) =>
        reshapeLink(link, link.bends?.map((bend) => moved(project(projection, bend))) ?? []),
      );
      const links = [...shifted, ...offRoad];
      return { sites: { update }, ...(links.length > 0 && { links: { update: links } }) };
    },
  );
}
