import Flatbush from 'flatbush';
import { distanceKm, longitudeNear, unwrapPath } from './geometry.ts';
import { type CoordinateKind, type Position, RATE_KINDS, type RateKind, type Rates, type Zone } from './scenario.ts';

export interface ZoneEffect {
  /** What the zones do to each rate, averaged along the link. */
  factors: Rates;
  /** The zones that the link enters, each with the share of the link inside it. */
  shares: { zone: Zone; share: number }[];
}

export const NO_ZONE_EFFECT: ZoneEffect = { factors: { now: 1, low: 1, high: 1, add: 1, drop: 1 }, shares: [] };

type Edge = [start: Position, end: Position];

function indexEdges(edges: Edge[]): Flatbush {
  const index = new Flatbush(edges.length);
  for (const [a, b] of edges) index.add(...boxOf(a, b));
  index.finish();
  return index;
}

function boxOf(a: Position, b: Position): [number, number, number, number] {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1])];
}

/** Edges are straight in longitude and latitude, as in GeoJSON. */
class Polygon {
  readonly zone: Zone;
  readonly index: Flatbush;
  private readonly edges: Edge[];

  constructor(zone: Zone, rings: Position[][]) {
    this.zone = zone;
    this.edges = rings.flatMap((ring) => ring.map((point, i): Edge => [point, ring[(i + 1) % ring.length]]));
    this.index = indexEdges(this.edges);
  }

  contains(x: number, y: number): boolean {
    let inside = false;
    for (const i of this.index.search(x, y, Number.POSITIVE_INFINITY, y)) {
      const [[ax, ay], [bx, by]] = this.edges[i];
      if (ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax)) inside = !inside;
    }
    return inside;
  }

  /** Where the segment crosses the border, as fractions of the way from `a` to `b`. */
  crossings(a: Position, b: Position): number[] {
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    return this.index.search(...boxOf(a, b)).flatMap((i) => {
      const [[px, py], [qx, qy]] = this.edges[i];
      // Meeting the edge's whole line is enough: a needless cut only splits a piece in two.
      const fraction = ((px - a[0]) * (qy - py) - (py - a[1]) * (qx - px)) / (dx * (qy - py) - dy * (qx - px));
      return fraction > 0 && fraction < 1 ? [fraction] : [];
    });
  }
}

/** The polygon without a jump at the antimeridian. One with corners on both edges of the world is taken as written. */
export function unwrapPolygon(rings: Position[][]): Position[][] {
  const spansWorld = rings[0].some(([lon]) => lon === -180) && rings[0].some(([lon]) => lon === 180);
  const unwrapped = spansWorld ? rings : rings.map(unwrapPath);
  const lons = unwrapped[0].map(([lon]) => lon);
  const middle = (lons.reduce((a, b) => Math.min(a, b)) + lons.reduce((a, b) => Math.max(a, b))) / 2;
  return unwrapped.map((ring) => shifted(ring, longitudeNear(ring[0][0], middle) - ring[0][0]));
}

function shifted(ring: Position[], degrees: number): Position[] {
  return degrees === 0 ? ring : ring.map(([lon, lat]) => [lon + degrees, lat]);
}

/** The polygon, and its copies on the neighbouring worlds. */
function worldCopies(rings: Position[][]): Position[][][] {
  const unwrapped = unwrapPolygon(rings);
  return [-360, 0, 360].map((world) => unwrapped.map((ring) => shifted(ring, world)));
}

/** What zones that overlap do to one rate. `upkeepShare` of that rate pays for upkeep, and the rest for building. */
function jointFactor(zones: readonly Zone[], kind: RateKind, upkeepShare: number): number {
  let [onBuilding, onUpkeep] = [1, 1];
  for (const { factors } of zones) {
    onBuilding *= factors[kind] ?? (kind === 'drop' ? 1 : (factors.build ?? 1));
    onUpkeep *= factors[kind] ?? factors.upkeep ?? 1;
  }
  return upkeepShare === 1 ? onUpkeep : onBuilding + upkeepShare * (onUpkeep - onBuilding);
}

/** What the zones at one place do to each rate there. */
export function zoneFactors(zones: readonly Zone[], upkeepShareNow = 0): Rates {
  return {
    now: jointFactor(zones, 'now', upkeepShareNow),
    low: jointFactor(zones, 'low', 1),
    high: jointFactor(zones, 'high', 1),
    add: jointFactor(zones, 'add', 0),
    drop: jointFactor(zones, 'drop', 0),
  };
}

/** Answers what the zones do to a link. Overlapping zones multiply. */
export class ZoneMap {
  private readonly coordinates: CoordinateKind;
  private readonly polygons: Polygon[];
  private readonly index?: Flatbush;
  private readonly upkeepShareNow: number;

  constructor(zones: readonly Zone[], coordinates: CoordinateKind, upkeepShareNow = 0) {
    this.upkeepShareNow = upkeepShareNow;
    this.coordinates = coordinates;
    this.polygons = zones.flatMap((zone) =>
      (coordinates === 'flat' ? zone.polygons : zone.polygons.flatMap(worldCopies)).map(
        (rings) => new Polygon(zone, rings),
      ),
    );
    if (this.polygons.length === 0) return;
    this.index = indexEdges(
      this.polygons.map(
        ({ index }): Edge => [
          [index.minX, index.minY],
          [index.maxX, index.maxY],
        ],
      ),
    );
  }

  /** The zones that hold a point. */
  zonesAt([x, y]: Position): Zone[] {
    const holding = (this.index?.search(x, y, x, y) ?? []).filter((i) => this.polygons[i].contains(x, y));
    return [...new Set(holding.sort((i, j) => i - j).map((i) => this.polygons[i].zone))];
  }

  effectOn(route: readonly Position[]): ZoneEffect {
    if (!this.index) return NO_ZONE_EFFECT;
    const path = this.coordinates === 'flat' ? route : unwrapPath(route);
    const factors = { ...NO_ZONE_EFFECT.factors };
    const shares = new Map<Zone, number>();
    this.segmentShares(path).forEach((segmentShare, i) => {
      for (const piece of this.pieces(path[i], path[i + 1])) {
        const share = segmentShare * piece.share;
        for (const zone of piece.zones) shares.set(zone, (shares.get(zone) ?? 0) + share);
        const there = zoneFactors(piece.zones, this.upkeepShareNow);
        for (const kind of RATE_KINDS) factors[kind] += share * (there[kind] - 1);
      }
    });
    return shares.size === 0
      ? NO_ZONE_EFFECT
      : { factors, shares: [...shares].map(([zone, share]) => ({ zone, share })) };
  }

  private segmentShares(path: readonly Position[]): number[] {
    if (path.length === 2) return [1];
    const lengths = path.slice(1).map((point, i) => distanceKm(path[i], point, this.coordinates));
    const total = lengths.reduce((sum, length) => sum + length, 0);
    return lengths.map((length) => (total > 0 ? length / total : 1 / lengths.length));
  }

  /** 0, the fractions of the way from `a` to `b` at which a border may be, and 1. None where no zone is near. */
  cutsOf(a: Position, b: Position): number[] {
    const near = this.index?.search(...boxOf(a, b)) ?? [];
    if (near.length === 0) return [];
    return [...new Set([0, 1, ...near.flatMap((i) => this.polygons[i].crossings(a, b))])].sort((s, t) => s - t);
  }

  /** The segment cut at every border, so that each piece lies wholly inside or outside each zone. */
  private pieces(a: Position, b: Position): { share: number; zones: Zone[] }[] {
    const cuts = this.cutsOf(a, b);
    return cuts.slice(1).map((end, i) => {
      const middle = (cuts[i] + end) / 2;
      return {
        share: end - cuts[i],
        zones: this.zonesAt([a[0] + middle * (b[0] - a[0]), a[1] + middle * (b[1] - a[1])]),
      };
    });
  }
}
