import Flatbush from 'flatbush';
import { distanceKm, longitudeNear, unwrapPath } from './geometry.ts';
import { boxOf, Outline } from './outline.ts';
import type { CoordinateKind, Position, RateKind, Rates, Zone } from './scenario.ts';

export interface ZoneEffect {
  /** What the zones do to each rate, averaged along the link. */
  factors: Rates;
  /** The zones that the link enters, each with the share of the link inside it. */
  shares: { zone: Zone; share: number }[];
}

export const NO_ZONE_EFFECT: ZoneEffect = { factors: { now: 1, low: 1, high: 1, add: 1, drop: 1 }, shares: [] };

/** One polygon of a zone, on one copy of the world. */
interface Patch {
  zone: Zone;
  rings: Position[][];
  shift: number;
  /** Made when a link first comes near, which on the neighbouring worlds is seldom. */
  outline?: Outline;
}

function outlineOf(patch: Patch): Outline {
  patch.outline ??= new Outline(patch.rings, patch.shift);
  return patch.outline;
}

function patchesOf(zone: Zone, coordinates: CoordinateKind): Patch[] {
  if (coordinates === 'flat') return zone.polygons.map((rings) => ({ zone, rings, shift: 0 }));
  return zone.polygons.map(unwrapPolygon).flatMap((rings) => [-360, 0, 360].map((shift) => ({ zone, rings, shift })));
}

/** The polygon without a jump at the antimeridian. One with corners on both edges of the world is taken as written. */
export function unwrapPolygon(rings: Position[][]): Position[][] {
  const spansWorld = rings[0].some(([lon]) => lon === -180) && rings[0].some(([lon]) => lon === 180);
  const unwrapped = spansWorld ? rings : rings.map((ring) => (jumps(ring) ? unwrapPath(ring) : ring));
  const lons = unwrapped[0].map(([lon]) => lon);
  const middle = (lons.reduce((a, b) => Math.min(a, b)) + lons.reduce((a, b) => Math.max(a, b))) / 2;
  return unwrapped.map((ring) => shifted(ring, longitudeNear(ring[0][0], middle) - ring[0][0]));
}

function shifted(ring: Position[], degrees: number): Position[] {
  return degrees === 0 ? ring : ring.map(([lon, lat]) => [lon + degrees, lat]);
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

/** The zones that lie over one place. Few sets occur, so each is made once, and leads to those with one zone more. */
class Cover {
  readonly zones: Zone[];
  readonly factors: Rates;
  private readonly upkeepShareNow: number;
  private readonly larger = new Map<Zone, Cover>();

  constructor(zones: Zone[], upkeepShareNow: number) {
    this.zones = zones;
    this.factors = zoneFactors(zones, upkeepShareNow);
    this.upkeepShareNow = upkeepShareNow;
  }

  /** Zones are added in the scenario's order. */
  with(zone: Zone): Cover {
    let cover = this.larger.get(zone);
    if (!cover) {
      cover = this.zones.includes(zone) ? this : new Cover([...this.zones, zone], this.upkeepShareNow);
      this.larger.set(zone, cover);
    }
    return cover;
  }
}

/** Answers what the zones do to a link. Overlapping zones multiply. */
export class ZoneMap {
  private readonly coordinates: CoordinateKind;
  private readonly patches: Patch[];
  private readonly index?: Flatbush;
  private readonly open: Cover;

  constructor(zones: readonly Zone[], coordinates: CoordinateKind, upkeepShareNow = 0) {
    this.open = new Cover([], upkeepShareNow);
    this.coordinates = coordinates;
    this.patches = zones.flatMap((zone) => patchesOf(zone, coordinates));
    if (this.patches.length === 0) return;
    this.index = new Flatbush(this.patches.length);
    for (const { rings, shift } of this.patches) this.index.add(...boxOf(rings, shift));
    this.index.finish();
  }

  /** The zones that hold a point. */
  zonesAt(point: Position): Zone[] {
    return this.coverAt(point[0], point[1], this.patchesNear(point, point)).zones.slice();
  }

  effectOn(route: readonly Position[]): ZoneEffect {
    if (!this.index) return NO_ZONE_EFFECT;
    const path = this.coordinates === 'flat' || !jumps(route) ? route : unwrapPath(route);
    const segmentShares = this.segmentShares(path);
    let effect: ZoneEffect | undefined;
    for (let segment = 0; segment < segmentShares.length; segment++) {
      const a = path[segment];
      const b = path[segment + 1];
      const near = this.patchesNear(a, b);
      const cuts = this.cutsAmong(a, b, near);
      // Each piece between two cuts lies wholly inside or outside each zone.
      for (let i = 1; i < cuts.length; i++) {
        const middle = (cuts[i - 1] + cuts[i]) / 2;
        const cover = this.coverAt(a[0] + middle * (b[0] - a[0]), a[1] + middle * (b[1] - a[1]), near);
        if (cover === this.open) continue;
        effect ??= { factors: { now: 1, low: 1, high: 1, add: 1, drop: 1 }, shares: [] };
        addPiece(effect, cover, segmentShares[segment] * (cuts[i] - cuts[i - 1]));
      }
    }
    return effect ?? NO_ZONE_EFFECT;
  }

  /** 0, the fractions of the way from `a` to `b` at which a border may be, and 1. None where no zone is near. */
  cutsOf(a: Position, b: Position): readonly number[] {
    return this.cutsAmong(a, b, this.patchesNear(a, b));
  }

  private segmentShares(path: readonly Position[]): number[] {
    if (path.length === 2) return [1];
    const lengths = path.slice(1).map((point, i) => distanceKm(path[i], point, this.coordinates));
    const total = lengths.reduce((sum, length) => sum + length, 0);
    return lengths.map((length) => (total > 0 ? length / total : 1 / lengths.length));
  }

  /** In the scenario's order. */
  private patchesNear(a: Position, b: Position): number[] {
    const { index } = this;
    if (!index) return [];
    const near = index.search(Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1]));
    return near.length > 1 ? ascending(near) : near;
  }

  private cutsAmong(a: Position, b: Position, near: number[]): readonly number[] {
    if (near.length === 0) return NO_CUTS;
    const crossings: number[] = [];
    for (const patch of near) outlineOf(this.patches[patch]).addCrossings(a, b, crossings);
    if (crossings.length === 0) return UNCUT;
    crossings.push(0, 1);
    return ascending(crossings);
  }

  private coverAt(x: number, y: number, near: number[]): Cover {
    let cover = this.open;
    for (const i of near) if (outlineOf(this.patches[i]).contains(x, y)) cover = cover.with(this.patches[i].zone);
    return cover;
  }
}

const NO_CUTS: readonly number[] = [];
const UNCUT: readonly number[] = [0, 1];

/** True if some step of the path crosses the antimeridian. */
export function jumps(path: readonly Position[]): boolean {
  for (let i = 1; i < path.length; i++) if (Math.abs(path[i][0] - path[i - 1][0]) > 180) return true;
  return false;
}

/** Without repeats. Most lists are short, and for those insertion is far quicker than a call of `sort`. */
function ascending(values: number[]): number[] {
  if (values.length > 32) return [...new Set(values)].sort((a, b) => a - b);
  const sorted: number[] = [];
  for (const value of values) {
    if (sorted.includes(value)) continue;
    let place = sorted.push(value) - 1;
    for (; place > 0 && sorted[place - 1] > value; place--) sorted[place] = sorted[place - 1];
    sorted[place] = value;
  }
  return sorted;
}

function addPiece({ factors, shares }: ZoneEffect, { zones, factors: there }: Cover, share: number): void {
  for (const zone of zones) {
    const known = shares.find((entry) => entry.zone === zone);
    if (known) known.share += share;
    else shares.push({ zone, share });
  }
  factors.now += share * (there.now - 1);
  factors.low += share * (there.low - 1);
  factors.high += share * (there.high - 1);
  factors.add += share * (there.add - 1);
  factors.drop += share * (there.drop - 1);
}
