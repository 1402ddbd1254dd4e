/** Says why a network that was joined by position is in several parts, where the positions show why. */
import {
  type CoordinateKind,
  counted,
  DisjointSets,
  type Link,
  type Position,
  positionOf,
  type Site,
  type Warning,
} from '@regraft/domain';
import type { Collection } from './collection.ts';
import { sharedCorners } from './crossings.ts';
import { PointGrid } from './point-grid.ts';
import { Touches } from './touches.ts';

/** Gaps up to this are likelier slips of the mouse than meant. */
const NEAR_MISS_METRES = 10;

export interface Joined {
  sites: Collection<Site>;
  links: Link[];
  /** The sites at which lines were joined. */
  junctions: ReadonlySet<number>;
  snapMetres: number;
  coordinates: CoordinateKind;
  hasGrid: boolean;
}

interface Survey extends Joined {
  parts: DisjointSets;
  positions: (Position | undefined)[];
  /** The two sites of each link. */
  ends: number[][];
}

function nearMisses({ junctions, positions, parts, snapMetres, coordinates }: Survey): Warning[] {
  const grid = new PointGrid(Math.max(NEAR_MISS_METRES, 2 * snapMetres), coordinates);
  for (const [at, position] of positions.entries()) if (position) grid.add(at, position);
  const gaps = [...junctions].flatMap((at) => {
    const other = grid.near(positions[at] ?? [0, 0]).find(({ item }) => parts.find(item) !== parts.find(at));
    return other && other.metres > snapMetres ? [other.metres] : [];
  });
  if (gaps.length === 0) return [];
  const widest = gaps.reduce((a, b) => Math.max(a, b));
  const enough = Math.ceil(widest);
  const message = `Found ${counted(gaps.length, 'line end')} within ${Number(widest.toPrecision(2))} m of another part of the network. To join such ends, set a snap distance of ${enough} m (--snap ${enough}).`;
  return [{ code: 'near-miss', message }];
}

function unsplitLines({
  links,
  ends,
  junctions,
  positions,
  parts,
  snapMetres,
  coordinates,
  hasGrid,
}: Survey): Warning[] {
  // The sites on a grid are connected to it later.
  const placed = positions.flatMap((position, at) =>
    position && (!hasGrid || junctions.has(at)) ? [{ at, position }] : [],
  );
  const touches = new Touches(
    placed.map(({ position }) => position),
    snapMetres,
    coordinates,
  );
  const touching = new Set<number>();
  for (const [i, [from, to]] of ends.entries()) {
    const [start, end] = [positions[from], positions[to]];
    if (!start || !end || !junctions.has(from) || !junctions.has(to)) continue;
    for (const { point } of touches.on([start, ...(links[i].bends ?? []), end])) {
      if (parts.find(placed[point].at) !== parts.find(from)) touching.add(point);
    }
  }
  const message = `In ${counted(touching.size, 'place')}, a site or the end of a line touches the middle of another line, and is not joined to it. To join them, split the lines there (--split-lines).`;
  return touching.size > 0 ? [{ code: 'unsplit', message }] : [];
}

function unsplitCrossings({ links, ends, junctions, positions }: Survey): Warning[] {
  const paths = links.flatMap(({ bends }, i) => {
    const [start, end] = ends[i].map((site) => (junctions.has(site) ? positions[site] : undefined));
    return start && bends && end ? [[start, ...bends, end]] : [];
  });
  const { length } = sharedCorners(paths);
  const message = `In ${counted(length, 'place')}, lines share a point in their middle, and are not joined there. To join them, split the lines (--split-lines).`;
  return length > 0 ? [{ code: 'unsplit', message }] : [];
}

function sitesOffLines({ ends, positions, hasGrid }: Survey): Warning[] {
  const unlinked = positions.length - new Set(ends.flat()).size;
  const message = `No line ends at ${counted(unlinked, 'site')}. If the lines are an existing grid that these sites may join, read them as one (--grid FILE).`;
  return unlinked > 0 && !hasGrid ? [{ code: 'off-lines', message }] : [];
}

export function looseEndWarnings(joined: Joined): Warning[] {
  const { sites, links, junctions } = joined;
  if (junctions.size === 0) return [];
  const ends = links.map(({ from, to }) => [sites.index.get(from) ?? 0, sites.index.get(to) ?? 0]);
  const parts = new DisjointSets(sites.items.length);
  const unions = ends.filter(([from, to]) => parts.union(from, to)).length;
  if (unions === sites.items.length - 1) return [];
  const survey = { ...joined, parts, ends, positions: sites.items.map(positionOf) };
  return [...nearMisses(survey), ...unsplitLines(survey), ...unsplitCrossings(survey), ...sitesOffLines(survey)];
}
