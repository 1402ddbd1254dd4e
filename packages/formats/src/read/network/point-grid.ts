import { type CoordinateKind, type Position, RADIANS } from '@regraft/domain';

type Point = [x: number, y: number, z: number];

const EQUATOR_METRES = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669437999014;

/** In metres from the centre of the earth, where the antimeridian and the poles are nothing special. */
function toPoint([x, y]: Position, coordinates: CoordinateKind): Point {
  if (coordinates === 'flat') return [x, y, 0];
  const [sin, cos] = [Math.sin(y * RADIANS), Math.cos(y * RADIANS)];
  const radius = EQUATOR_METRES / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin * sin);
  return [
    radius * cos * Math.cos(x * RADIANS),
    radius * cos * Math.sin(x * RADIANS),
    radius * (1 - ECCENTRICITY_SQUARED) * sin,
  ];
}

function between(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** The straight distance: as good as the geodesic for gaps, and far cheaper. */
export function gapMetres(a: Position, b: Position, coordinates: CoordinateKind): number {
  return a[0] === b[0] && a[1] === b[1] ? 0 : between(toPoint(a, coordinates), toPoint(b, coordinates));
}

/** Positions this near are the same but for rounding. */
export const ROUNDING_METRES = 0.001;

export interface Neighbour {
  item: number;
  metres: number;
}

/** Finds the items within a fixed reach of a position. Unlike a packed tree, it can grow between searches. */
export class PointGrid {
  /** By a hash of the cell; cells that share one only cost time. */
  private readonly cells = new Map<number, { item: number; point: Point }[]>();
  private readonly cellMetres: number;

  constructor(
    private readonly reachMetres: number,
    private readonly coordinates: CoordinateKind,
  ) {
    this.cellMetres = 4 * reachMetres;
  }

  add(item: number, position: Position): void {
    const point = toPoint(position, this.coordinates);
    const [key] = this.keysAround(point, 0);
    const cell = this.cells.get(key);
    if (cell) cell.push({ item, point });
    else this.cells.set(key, [{ item, point }]);
  }

  /** Nearest first, and among equals in the order of their numbers. */
  near(position: Position): Neighbour[] {
    const point = toPoint(position, this.coordinates);
    const found: Neighbour[] = [];
    for (const key of this.keysAround(point, this.reachMetres)) {
      for (const other of this.cells.get(key) ?? []) {
        const metres = between(point, other.point);
        if (metres <= this.reachMetres) found.push({ item: other.item, metres });
      }
    }
    return found.sort((a, b) => a.metres - b.metres || a.item - b.item);
  }

  private keysAround(point: Point, reach: number): number[] {
    let keys = [0];
    for (const axis of point) {
      const [low, high] = [Math.floor((axis - reach) / this.cellMetres), Math.floor((axis + reach) / this.cellMetres)];
      const extend = (cell: number): number[] =>
        keys.map((key) => (Math.imul(key, 1_000_003) + (cell | 0)) & 0x3fffffff);
      keys = low === high ? extend(low) : [...extend(low), ...extend(high)];
    }
    return keys;
  }
}
