/**
 * Ways across country that go round zones. A shortest way among polygons bends only at their convex corners, and
 * touches each without cutting it, so A* runs over those corners alone. A leg is priced only when it reaches the head
 * of the queue at its price in the open. That is exact for blocked zones. Through a zone that is only dearer, a way
 * that bends in the middle of an edge may be a little cheaper still.
 */
import {
  distanceKm,
  longitudeNear,
  type Position,
  RADIANS,
  type Rates,
  unwrapPath,
  wrapLongitude,
  type Zone,
  ZoneMap,
} from '@regraft/domain';
import Flatbush from 'flatbush';
import FlatQueue from 'flatqueue';
import { type Ground, type Measure, weigh } from './ground.ts';

interface Corner {
  position: Position;
  /** Towards the corners before and after it. */
  sides: [Position, Position];
}

interface Leg {
  to: number;
  before?: Leg;
  cost: number;
  isPriced: boolean;
}

/** A way along the edge of a dearer zone must be priced as outside it, so it keeps about 0.1 mm clear. */
const CLEARANCE = { geographic: 1e-9, flat: 1e-4 };
/** Of one search. Reached only in a maze, or where there is no way at all. */
const MOST_LEGS_PRICED = 30_000;
const MOST_LEGS_REMEMBERED = 2_000_000;
const SHORTEST_DEGREE_KM = 110.5;
const [START, END] = [-1, -2];

const cross = (a: Position, b: Position): number => a[0] * b[1] - a[1] * b[0];

function convexCorners(ring: Position[], isHole: boolean, isFlat: boolean, clearance: number): Corner[] {
  const distinct = ring.filter((point, i) => point.join() !== ring[(i + 1) % ring.length].join());
  const points = isFlat ? distinct : unwrapPath(distinct);
  const step = (from: number, to: number): Position => {
    const [a, b] = [points[from], points[(to + points.length) % points.length]];
    return [b[0] - a[0], b[1] - a[1]];
  };
  const area = points.reduce((sum, _, i) => sum + cross(step(0, i), step(0, i + 1)), 0);
  return distinct.flatMap(([x, y], i): Corner[] => {
    const [back, on] = [step(i, i - 1), step(i, i + 1)];
    if (!(cross(on, back) * (isHole ? -area : area) > 0)) return [];
    const inward = [0, 1].map((axis) => back[axis] / Math.hypot(...back) + on[axis] / Math.hypot(...on));
    const out = clearance / (Math.hypot(...inward) || 1);
    const position: Position = [isFlat ? x - out * inward[0] : wrapLongitude(x - out * inward[0]), y - out * inward[1]];
    return [{ position, sides: [back, on] }];
  });
}

/** True if both sides of the corner lie on one side of the line, or within a milliradian of it. */
function touches({ sides: [back, on] }: Corner, dx: number, dy: number): boolean {
  const [a, b] = [dx * back[1] - dy * back[0], dx * on[1] - dy * on[0]];
  if (a * b >= 0) return true;
  const slack = 1e-6 * (dx * dx + dy * dy);
  return a * a < slack * (back[0] ** 2 + back[1] ** 2) || b * b < slack * (on[0] ** 2 + on[1] ** 2);
}

export class WaysRound {
  private readonly ground: Ground;
  private readonly isFlat: boolean;
  private readonly corners: Corner[];
  private readonly index?: Flatbush;
  /** The holes of blocked zones, such as islands in a lake. No way leads from one to the rest. */
  private readonly islands: ZoneMap;
  private readonly legCosts = new Map<number, Rates | undefined>();

  constructor(zones: readonly Zone[], ground: Ground) {
    this.ground = ground;
    this.isFlat = ground.coordinates === 'flat';
    this.corners = zones
      .filter(({ blocked, factors }) => blocked || Object.values(factors).some((factor) => factor > 1))
      .flatMap(({ polygons, blocked }) =>
        polygons.flatMap((rings) =>
          rings.flatMap((ring, i) =>
            convexCorners(ring, i > 0, this.isFlat, blocked ? 0 : CLEARANCE[ground.coordinates]),
          ),
        ),
      );
    const holes = zones.flatMap(({ polygons, blocked }) =>
      blocked ? polygons.flatMap((rings) => rings.slice(1)) : [],
    );
    this.islands = new ZoneMap(
      holes.map((ring, i) => ({ id: String(i), polygons: [[ring]], factors: {} })),
      ground.coordinates,
    );
    if (this.corners.length === 0) return;
    this.index = new Flatbush(this.corners.length);
    for (const { position } of this.corners) this.index.add(...position);
    this.index.finish();
  }

  /** The cheapest way under each measure, each once, ends included. None if blocked zones part the two. */
  between(start: Position, end: Position): Position[][] {
    const { ground } = this;
    const straight = ground.costsOf([start, end]);
    if (!straight && !this.mayBeJoined(start, end)) return [];
    const km = distanceKm(start, end, ground.coordinates);
    const ways = new Map<string, Position[]>();
    const endLegs = new Map<number, Rates | undefined>();
    for (const measure of ground.measures) {
      const straightKm = straight ? weigh(straight, measure) / ground.openCostPerKm(measure) : Number.POSITIVE_INFINITY;
      let bends = straightKm <= km * (1 + 1e-9) ? [] : (undefined as number[] | undefined);
      // Most ways are short, so the corners in reach are few at first.
      for (let extraKm = km / 4; !bends; extraKm *= 3) {
        const reachKm = Math.min(km + extraKm, straightKm);
        const near = this.cornersInReach(start, end, reachKm);
        const limitKm = near.length === this.corners.length ? straightKm : reachKm;
        const found = this.search(start, end, near, measure, limitKm, endLegs);
        if (Array.isArray(found)) bends = found;
        else if (found === 'too hard' || limitKm === straightKm) bends = [];
      }
      if (bends.length === 0 && !straight) break;
      ways.set(bends.join(), [start, ...bends.map((corner) => this.corners[corner].position), end]);
    }
    return [...ways.values()];
  }

  private mayBeJoined(start: Position, end: Position): boolean {
    const islandOf = (point: Position): string =>
      this.islands
        .zonesAt(point)
        .map(({ id }) => id)
        .join();
    const { blocked } = this.ground;
    return !blocked.holding(start) && !blocked.holding(end) && islandOf(start) === islandOf(end);
  }

  /** Those that a way of this length could pass. */
  private cornersInReach(start: Position, end: Position, reachKm: number): number[] {
    const { index, isFlat } = this;
    if (!index) return [];
    const [x, y] = [(start[0] + (isFlat ? end[0] : longitudeNear(end[0], start[0]))) / 2, (start[1] + end[1]) / 2];
    const dy = (0.6 * reachKm) / (isFlat ? 0.001 : SHORTEST_DEGREE_KM);
    const dx = isFlat ? dy : Math.min(180, dy / Math.cos(Math.min(89.9, Math.abs(y) + dy) * RADIANS));
    const inBox = (isFlat ? [x] : [x, x - 360, x + 360]).flatMap((at) =>
      index.search(at - dx, y - dy, at + dx, y + dy),
    );
    return [...new Set(inBox)].filter((corner) => {
      const { position } = this.corners[corner];
      return this.km(start, position) + this.km(position, end) <= reachKm;
    });
  }

  private km(a: Position, b: Position): number {
    return distanceKm(a, b, this.ground.coordinates);
  }

  /** The corners of the cheapest way that costs less than `limitKm` in the open would. */
  private search(
    start: Position,
    end: Position,
    near: number[],
    measure: Measure,
    limitKm: number,
    endLegs: Map<number, Rates | undefined>,
  ): number[] | 'none' | 'too hard' {
    const { corners, ground } = this;
    const perKm = ground.openCostPerKm(measure);
    const place = (stop: number): Position => (stop === START ? start : stop === END ? end : corners[stop].position);
    const left = new Map([...near, END].map((stop) => [stop, this.km(place(stop), end)]));
    // From inside a zone, the way out leaves at a corner without touching it.
    const isInside = {
      [START]: ground.zoneMap.zonesAt(start).length > 0,
      [END]: ground.zoneMap.zonesAt(end).length > 0,
    };
    const queue = new FlatQueue<Leg>();
    const offer = (leg: Leg): void => {
      const least = leg.cost + (left.get(leg.to) ?? 0);
      if (least < limitKm * (1 - 1e-9)) queue.push(leg, least);
    };
    let priced = 0;
    for (let leg: Leg | undefined = { to: START, cost: 0, isPriced: true }; leg; leg = queue.pop()) {
      const { to, before } = leg;
      if (before && !left.has(to)) continue;
      if (before && !leg.isPriced) {
        if (++priced > MOST_LEGS_PRICED) return 'too hard';
        const known = before.to >= 0 && to >= 0 ? this.legCosts : endLegs;
        const key = (Math.min(before.to, to) + 2) * (corners.length + 2) + Math.max(before.to, to) + 2;
        if (known.size > MOST_LEGS_REMEMBERED) known.clear();
        if (!known.has(key)) known.set(key, ground.costsOf([place(before.to), place(to)]));
        const costs = known.get(key);
        if (costs) offer({ to, before, cost: before.cost + weigh(costs, measure) / perKm, isPriced: true });
        continue;
      }
      if (to === END) return cornersBefore(leg);
      left.delete(to);
      const here = place(to);
      for (const next of left.keys()) {
        const there = place(next);
        const [dx, dy] = [(this.isFlat ? there[0] : longitudeNear(there[0], here[0])) - here[0], there[1] - here[1]];
        const isTaut = (to < 0 || touches(corners[to], dx, dy)) && (next < 0 || touches(corners[next], dx, dy));
        if (!isTaut && !(to === START && isInside[START]) && !(next === END && isInside[END])) continue;
        offer({ to: next, before: leg, cost: leg.cost + this.km(here, there), isPriced: false });
      }
    }
    return 'none';
  }
}

function cornersBefore(last: Leg): number[] {
  const corners: number[] = [];
  for (let leg = last.before; leg?.before; leg = leg.before) corners.push(leg.to);
  return corners.reverse();
}
