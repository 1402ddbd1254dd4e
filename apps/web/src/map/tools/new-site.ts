import { cutLine, type Edit, idMaker, linkPath, type Site } from '@regraft/domain';
import { editOrToast } from '../../state/editing.ts';
import { linksNear } from '../geometry/pick.ts';
import { distance, nearestCopy, type Point } from '../geometry/projection.ts';
import { routeOf, type Shape } from '../geometry/shape.ts';
import type { NetworkView } from '../network-view.ts';
import type { Pointer } from './tool.ts';

/** A point on an existing line, where something new can tap into it. */
export interface Tap extends Point {
  link: number;
  segment: number;
  fraction: number;
}

/** Only existing lines can be tapped: they cost nothing, so cutting one changes no total. */
export function tapNear({ shape, visible }: NetworkView, { screen, at, reach, alt }: Pointer): Tap | undefined {
  const { scenario, projection } = shape;
  const lines = [...linksNear(visible, screen, reach)].filter(
    ([link]) => !alt && scenario.links[link].existing && linkPath(scenario, scenario.links[link]),
  );
  if (lines.length === 0) return undefined;
  const [[link]] = lines.sort((a, b) => a[1] - b[1]);
  const route = routeOf(shape, link);
  const taps = route.slice(1).map((end, segment) => {
    const start = route[segment];
    const near = { x: nearestCopy(projection, at.x, start.x), y: at.y };
    const [dx, dy] = [end.x - start.x, end.y - start.y];
    const along = ((near.x - start.x) * dx + (near.y - start.y) * dy) / (dx * dx + dy * dy || 1);
    const fraction = Math.max(0, Math.min(1, along));
    const point = { x: start.x + fraction * dx, y: start.y + fraction * dy };
    return { link, segment, fraction, ...point, gap: distance(point, near) };
  });
  return taps.reduce((best, tap) => (tap.gap < best.gap ? tap : best));
}

/** The edit that adds a site, and cuts the line that it taps. A link added beside it shares `nextLinkId`. */
export function newSite(shape: Shape, place: Point | Tap, nextLinkId: () => string): { site: Site; edit: Edit } {
  const position = shape.projection.positionAt(place);
  const site = { id: idMaker(shape.scenario.sites, 'S')(), lon: position[0], lat: position[1] };
  const sites = { add: [site] };
  if (!('link' in place)) return { site, edit: { sites } };
  const { scenario } = shape;
  const link = scenario.links[place.link];
  const cuts = [{ siteId: site.id, segment: place.segment, fraction: place.fraction, position }];
  const line = { link, path: linkPath(scenario, link) ?? [], cuts };
  const [first, second] = cutLine(line, scenario.settings.coordinates, nextLinkId);
  return { site, edit: { sites, links: { update: [first], add: [second] } } };
}

/** Returns the id of the new site, unless it was refused. */
export function addSite(shape: Shape, place: Point | Tap): string | undefined {
  // Made only if a line is cut, since it indexes every link.
  const { site, edit } = newSite(shape, place, () => idMaker(shape.scenario.links, 'L')());
  return editOrToast(edit, 'Add site') ? site.id : undefined;
}
