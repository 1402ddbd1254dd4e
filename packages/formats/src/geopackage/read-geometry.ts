/** Reads a GeoPackage's geometry, which is a header and then well-known binary (WKB), as GeoJSON. */
import type { Position } from '@regraft/domain';

export type Geometry =
  | { type: 'Point'; coordinates: Position | [] }
  | { type: 'LineString'; coordinates: Position[] }
  | { type: 'Polygon'; coordinates: Position[][] }
  | { type: 'GeometryCollection'; geometries: Geometry[] };

const [POINT, LINE, POLYGON, ARCS, COMPOUND_CURVE, CURVE_POLYGON, TRIANGLE] = [1, 2, 3, 8, 9, 10, 17];
const COLLECTIONS = [4, 5, 6, 7, 11, 12, 15, 16];
/** By bits 1 to 3 of the header's flags. */
const BOUNDS_BYTES = [0, 32, 48, 48, 64];
const DEEPEST = 16;
/** A chord of 4 degrees is 0.02% shorter than its arc. */
const ARC_STEP = Math.PI / 45;
const TURN = 2 * Math.PI;

/** The points after `start` on the circular arc through the three. */
function arc(start: Position, middle: Position, end: Position): Position[] {
  const [bx, by, cx, cy] = [middle[0] - start[0], middle[1] - start[1], end[0] - start[0], end[1] - start[1]];
  const [cross, b2, c2] = [bx * cy - by * cx, bx * bx + by * by, cx * cx + cy * cy];
  const isCircle = c2 === 0;
  if (!isCircle && !(Math.abs(cross) > 1e-9 * c2)) return [middle, end];
  const [x, y] = isCircle ? [bx / 2, by / 2] : [(cy * b2 - by * c2) / (2 * cross), (bx * c2 - cx * b2) / (2 * cross)];
  const from = Math.atan2(-y, -x);
  const leftwards = isCircle ? TURN : (Math.atan2(cy - y, cx - x) - from + TURN) % TURN;
  const sweep = cross < 0 ? leftwards - TURN : leftwards;
  const [steps, radius] = [Math.ceil(Math.abs(sweep) / ARC_STEP), Math.hypot(x, y)];
  const between = Array.from({ length: steps - 1 }, (_, i): Position => {
    const angle = from + (sweep * (i + 1)) / steps;
    return [start[0] + x + radius * Math.cos(angle), start[1] + y + radius * Math.sin(angle)];
  });
  return [...between, [...end]];
}

function alongArcs(points: Position[]): Position[] {
  const path = points.slice(0, 1);
  for (let i = 2; i < points.length; i += 2) path.push(...arc(points[i - 2], points[i - 1], points[i]));
  return path;
}

/** Reading past the end throws a `RangeError`. */
class WkbReader {
  private isLittle = true;
  private pointBytes = 16;

  constructor(
    private readonly view: DataView,
    private at: number,
  ) {}

  geometry(depth = 0): Geometry {
    if (depth > DEEPEST) throw new Error('it is nested too deeply');
    this.isLittle = this.view.getUint8(this.at++) === 1;
    const code = this.whole();
    // Heights and measures are marked by thousands, or as in PostGIS by the two highest bits.
    const [type, thousands] = [(code & 0xffff) % 1000, Math.floor((code & 0xffff) / 1000)];
    this.pointBytes = 8 * (2 + Math.ceil(thousands / 2) + (code >>> 31) + ((code >>> 30) & 1));
    const curves = (): Position[][] => this.list(() => this.curve(depth + 1));
    switch (type) {
      case POINT: {
        const position = this.position();
        return { type: 'Point', coordinates: position.every(Number.isNaN) ? [] : position };
      }
      case LINE:
        return { type: 'LineString', coordinates: this.path() };
      case ARCS:
        return { type: 'LineString', coordinates: alongArcs(this.path()) };
      case COMPOUND_CURVE:
        return { type: 'LineString', coordinates: curves().flatMap((path, i) => path.slice(i === 0 ? 0 : 1)) };
      case POLYGON:
      case TRIANGLE:
        return { type: 'Polygon', coordinates: this.list(() => this.path()) };
      case CURVE_POLYGON:
        return { type: 'Polygon', coordinates: curves() };
      default:
        if (!COLLECTIONS.includes(type)) throw new Error(`its type is ${code}`);
        return { type: 'GeometryCollection', geometries: this.list(() => this.geometry(depth + 1)) };
    }
  }

  private curve(depth: number): Position[] {
    const member = this.geometry(depth);
    if (member.type === 'LineString') return member.coordinates;
    throw new Error('a part of a curve is no line');
  }

  private whole(): number {
    this.at += 4;
    return this.view.getUint32(this.at - 4, this.isLittle);
  }

  private list<T>(read: () => T): T[] {
    const items: T[] = [];
    for (let left = this.whole(); left > 0; left--) items.push(read());
    return items;
  }

  private position(): Position {
    const { view, at, isLittle } = this;
    this.at += this.pointBytes;
    return [view.getFloat64(at, isLittle), view.getFloat64(at + 8, isLittle)];
  }

  private path(): Position[] {
    return this.list(() => this.position());
  }
}

/** Curves become short straight pieces. Throws if the bytes are no geometry. */
export function readGeometry(blob: Uint8Array): Geometry {
  const boundsBytes = BOUNDS_BYTES[(blob[3] >> 1) & 7];
  if (blob[0] !== 0x47 || blob[1] !== 0x50 || boundsBytes === undefined) throw new Error('its header is wrong');
  try {
    return new WkbReader(new DataView(blob.buffer, blob.byteOffset, blob.byteLength), 8 + boundsBytes).geometry();
  } catch (error) {
    throw error instanceof RangeError ? new Error('it is cut short') : error;
  }
}
