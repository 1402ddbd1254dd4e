import { type CandidateOptions, suggestLinks } from './candidates.ts';
import type { Edit } from './edits.ts';
import { distanceKm, linkPath, pathLengthKm } from './geometry.ts';
import { LineIndex, type LinePoint } from './line-index.ts';
import { idMaker } from './lookup.ts';
import {
  type CoordinateKind,
  isPresent,
  type Link,
  type Position,
  positionOf,
  type Scenario,
  type Site,
} from './scenario.ts';
import { segmentRoads, stretchesOf } from './stretches.ts';

/** How new sites are linked to each other and to existing lines. */
export interface GridOptions extends Omit<CandidateOptions, 'siteIds'> {
  /** A site this near to a line lies on it. At least one metre, for coordinates that were rounded. */
  onLineMetres?: number;
}

/** A link with its whole path, and the sites at which it is to be cut. */
export interface Line {
  link: Link;
  path: Position[];
  cuts: (Omit<LinePoint, 'line'> & { siteId: string })[];
}

/** Taps nearer than this to each other, or to a line's end, are one. */
const SAME_TAP_KM = 0.001;

/**
 * Offers each site that is not on the existing grid a link to the nearest point on one of its lines, where the line
 * is cut at a new tap site; one that lies on a line is connected at no cost. Sites with no link at all also get
 * candidate links among each other, or to all their neighbours if the grid is points alone. Applying it a second time adds nothing.
 */
export function connectToGrid(scenario: Scenario, options: GridOptions = {}): Edit {
  const { coordinates } = scenario.settings;
  const lines = scenario.links.flatMap((link): Line[] => {
    const path = link.existing ? linkPath(scenario, link) : undefined;
    return path ? [{ link, path, cuts: [] }] : [];
  });
  const linked = new Set(scenario.links.flatMap(({ from, to }) => [from, to]));
  if (lines.length === 0) {
    const add = suggestLinks(scenario, options).filter(({ from, to }) => !linked.has(from) || !linked.has(to));
    return add.length > 0 ? { links: { add } } : {};
  }
  const onGrid = new Set(lines.flatMap(({ link }) => [link.from, link.to]));
  const offered = new Set(
    scenario.links.flatMap(({ from, to }) => [...(onGrid.has(to) ? [from] : []), ...(onGrid.has(from) ? [to] : [])]),
  );
  const unlinked = scenario.sites.map(({ id }) => id).filter((id) => !linked.has(id));
  const add = suggestLinks(scenario, { ...options, siteIds: unlinked });
  const nextLinkId = idMaker([...scenario.links, ...add], 'L');
  const nextTapId = idMaker(scenario.sites, 'tap');
  const index = new LineIndex(
    lines.map(({ path }) => path),
    coordinates,
  );
  const taps: Site[] = [];

  const tapAt = (point: LinePoint): string => {
    const { link, path, cuts } = lines[point.line];
    const ends = [
      { siteId: link.from, position: path[0] },
      { siteId: link.to, position: path[path.length - 1] },
    ];
    const same = [...ends, ...cuts].find(({ position }) => isSameTap(position, point.position, coordinates));
    if (same) return same.siteId;
    const id = nextTapId();
    taps.push({ id, name: `Tap on ${link.id}`, lon: point.position[0], lat: point.position[1] });
    cuts.push({ ...point, siteId: id });
    return id;
  };
  for (const site of scenario.sites) {
    const position = positionOf(site);
    if (!position || onGrid.has(site.id) || offered.has(site.id)) continue;
    const point = index.nearestTo(position);
    const gapKm = distanceKm(position, point.position, coordinates);
    if (gapKm * 1000 <= Math.max(1, options.onLineMetres ?? 0)) {
      const free = !isPresent(site, 'now')
        ? { costNow: 0, costLow: 0, costHigh: 0, costAdd: 0, costDrop: 0 }
        : { existing: true };
      add.push({ id: nextLinkId(), from: tapAt(point), to: site.id, ...free });
    } else if (gapKm <= (options.maxLengthKm ?? gapKm)) add.push({ id: nextLinkId(), from: tapAt(point), to: site.id });
  }
  const pieces = lines.filter(({ cuts }) => cuts.length > 0).map((line) => cutLine(line, coordinates, nextLinkId));
  return {
    sites: { add: taps },
    links: { update: pieces.map(([first]) => first), add: [...add, ...pieces.flatMap((ofLine) => ofLine.slice(1))] },
  };
}

function isSameTap(a: Position, b: Position, coordinates: CoordinateKind): boolean {
  // Most taps differ by metres in latitude alone, which spares the geodesic.
  const mayBeNear = coordinates === 'flat' || Math.abs(a[1] - b[1]) < 1e-4;
  return mayBeNear && distanceKm(a, b, coordinates) < SAME_TAP_KM;
}

/** The first piece keeps the line's id. A given length is shared out among the pieces. */
export function cutLine({ link, path, cuts }: Line, coordinates: CoordinateKind, nextId: () => string): Link[] {
  const stops = [
    { siteId: link.from, segment: 0, position: path[0] },
    ...cuts.toSorted((a, b) => a.segment - b.segment || a.fraction - b.fraction),
    { siteId: link.to, segment: path.length - 2, position: path[path.length - 1] },
  ];
  const { bends: _whole, lengthKm, along, ...shared } = link;
  const measuredKm = pathLengthKm(path, coordinates);
  return stops.slice(1).map((end, i) => {
    const start = stops[i];
    const bends = path.slice(start.segment + 1, end.segment + 1);
    const piece: Link = { ...shared, id: i === 0 ? link.id : nextId(), from: start.siteId, to: end.siteId };
    if (bends.length > 0) piece.bends = bends;
    if (along) piece.along = stretchesOf(segmentRoads(along).slice(start.segment, end.segment + 1));
    if (lengthKm !== undefined)
      piece.lengthKm =
        (lengthKm * pathLengthKm([start.position, ...bends, end.position], coordinates)) / (measuredKm || 1);
    return piece;
  });
}
