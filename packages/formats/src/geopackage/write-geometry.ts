/** A geometry as a GeoPackage keeps it: a header with its system and bounds, and then well-known binary (WKB). */
import type { Position } from '@regraft/domain';

/** West, east, south, north. */
type Bounds = [number, number, number, number];

/** `coordinates` are nested as in GeoJSON. */
export type Geometry =
  | { type: 'Point'; coordinates: Position }
  | { type: 'LineString'; coordinates: Position[] }
  | { type: 'MultiPolygon'; coordinates: Position[][][] };

const LITTLE_ENDIAN = 1;
const HAS_BOUNDS = 2;
const WKB_TYPES = { Point: 1, LineString: 2, Polygon: 3, MultiPolygon: 6 };

function emptyBounds(): Bounds {
  return [Infinity, -Infinity, Infinity, -Infinity];
}

function widen(bounds: Bounds, [x, y]: Position): void {
  bounds[0] = Math.min(bounds[0], x);
  bounds[1] = Math.max(bounds[1], x);
  bounds[2] = Math.min(bounds[2], y);
  bounds[3] = Math.max(bounds[3], y);
}

/** Encodes the geometries of one layer into a buffer that it uses again for each. */
export class GeometryWriter {
  /** Of all geometries so far. */
  readonly extent = emptyBounds();
  private bounds = emptyBounds();
  private view = new DataView(new ArrayBuffer(1024));
  private size = 0;

  constructor(private readonly srsId: number) {}

  /** The bytes hold until the next call. */
  encode({ type, coordinates }: Geometry): Uint8Array {
    const hasBounds = type !== 'Point';
    this.bounds = emptyBounds();
    this.size = hasBounds ? 40 : 8;
    this.begin(type);
    if (type === 'Point') this.position(coordinates);
    else if (type === 'LineString') this.path(coordinates);
    else this.list(coordinates, (rings) => this.polygon(rings));
    const { view, bounds } = this;
    const bytes = new Uint8Array(view.buffer, 0, this.size);
    bytes.set([0x47, 0x50, 0, LITTLE_ENDIAN | (hasBounds ? HAS_BOUNDS : 0)]);
    view.setInt32(4, this.srsId, true);
    if (hasBounds) for (const [i, bound] of bounds.entries()) view.setFloat64(8 + 8 * i, bound, true);
    return bytes;
  }

  /** Gives where the next `count` bytes start. */
  private take(count: number): number {
    if (this.size + count > this.view.byteLength) {
      const larger = new Uint8Array(2 * this.view.byteLength);
      larger.set(new Uint8Array(this.view.buffer));
      this.view = new DataView(larger.buffer);
    }
    this.size += count;
    return this.size - count;
  }

  private begin(type: keyof typeof WKB_TYPES): void {
    const at = this.take(5);
    this.view.setUint8(at, LITTLE_ENDIAN);
    this.view.setUint32(at + 1, WKB_TYPES[type], true);
  }

  private list<T>(items: T[], write: (item: T) => void): void {
    const at = this.take(4);
    this.view.setUint32(at, items.length, true);
    for (const item of items) write(item);
  }

  private position(position: Position): void {
    const at = this.take(16);
    this.view.setFloat64(at, position[0], true);
    this.view.setFloat64(at + 8, position[1], true);
    widen(this.bounds, position);
    widen(this.extent, position);
  }

  private path(path: Position[]): void {
    this.list(path, (position) => this.position(position));
  }

  private polygon(rings: Position[][]): void {
    this.begin('Polygon');
    this.list(rings, (ring) => this.path(ring));
  }
}
