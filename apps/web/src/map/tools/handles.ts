/** The bends of the selected link, or the corners of the selected zone, as things to drag. */
import { type Edit, knownIndex, type Position, reshapeLink, type Zone } from '@regraft/domain';
import { countItems, type Items } from '../../state/items.ts';
import { areasOfZone, ringPoints } from '../geometry/area.ts';
import { type Frame, shiftsOnShow } from '../geometry/frame.ts';
import { boxAround, distance, type Point } from '../geometry/projection.ts';
import { routeOf, type Shape } from '../geometry/shape.ts';

export interface Handle {
  point: Point;
  noun: 'bend' | 'corner';
  /** In the middle of a side: dragging it makes a new bend or corner. */
  isSpare: boolean;
  moveTo(position: Position): Edit;
  /** Missing where it cannot be removed. */
  remove?: () => Edit;
}

/** A side shorter than this, in pixels, has no room for a spare handle. */
const SPARE_ROOM = 44;
/** More handles on show than this could not be told apart. */
const MOST_HANDLES = 400;

export function handlesOf(shape: Shape, frame: Frame, selection: Items): Handle[] {
  if (countItems(selection) !== 1) return [];
  const { links, zones } = shape.scenario;
  const [linkId] = selection.links;
  const [zoneId] = selection.zones;
  const link = linkId === undefined ? undefined : knownIndex(links).get(linkId);
  const zone = zones.find(({ id }) => id === zoneId);
  const all = link !== undefined ? linkHandles(shape, frame, link) : zone ? zoneHandles(frame, zone) : [];
  const onShow = all.filter(({ point }) => shiftsOnShow(frame, boxAround([point])).length > 0);
  return onShow.length <= MOST_HANDLES ? onShow : [];
}

interface Outline {
  noun: Handle['noun'];
  /** The stored points. */
  positions: Position[];
  /** The line through them, from the point before the first: the start of a link, or the last corner of a ring. */
  points: Point[];
  fewest: number;
  editOf(positions: Position[]): Edit;
}

function outlineHandles({ scale }: Frame, { noun, positions, points, fewest, editOf }: Outline): Handle[] {
  const corners = positions.map(
    (_, i): Handle => ({
      point: points[i + 1],
      noun,
      isSpare: false,
      moveTo: (position) => editOf(positions.with(i, position)),
      remove: positions.length > fewest ? (): Edit => editOf(positions.toSpliced(i, 1)) : undefined,
    }),
  );
  const spares = points.slice(1).flatMap((end, i): Handle[] => {
    if (distance(points[i], end) * scale < SPARE_ROOM) return [];
    const point = { x: (points[i].x + end.x) / 2, y: (points[i].y + end.y) / 2 };
    return [{ point, noun, isSpare: true, moveTo: (position) => editOf(positions.toSpliced(i, 0, position)) }];
  });
  return [...corners, ...spares];
}

function linkHandles(shape: Shape, frame: Frame, index: number): Handle[] {
  const link = shape.scenario.links[index];
  return outlineHandles(frame, {
    noun: 'bend',
    positions: link.bends ?? [],
    points: routeOf(shape, index),
    fewest: 0,
    editOf: (bends) => ({ links: { update: [reshapeLink(link, bends)] } }),
  });
}

/** An imported ring may repeat its first corner at its end. */
function withoutRepeat(ring: Position[]): Position[] {
  const [first, last] = [ring[0], ring[ring.length - 1]];
  return ring.length > 3 && first[0] === last[0] && first[1] === last[1] ? ring.slice(0, -1) : ring;
}

function zoneHandles(frame: Frame, zone: Zone): Handle[] {
  const areas = areasOfZone(frame.projection, zone);
  return zone.polygons.flatMap((rings, polygon) =>
    rings.flatMap((ring, place) => {
      const positions = withoutRepeat(ring);
      const points = ringPoints(areas[polygon].rings[place]).slice(0, positions.length);
      return outlineHandles(frame, {
        noun: 'corner',
        positions,
        points: [...points.slice(-1), ...points],
        fewest: 3,
        editOf: (corners) => ({
          zones: { update: [{ ...zone, polygons: zone.polygons.with(polygon, rings.with(place, corners)) }] },
        }),
      });
    }),
  );
}
