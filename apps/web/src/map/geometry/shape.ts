/** A scenario in the plane of the map. After an edit, only what the edit touched is looked up and projected again. */
import { type CoordinateKind, knownIndex, type Position, type Scenario, type Site } from '@regraft/domain';
import { guessPlaces, type Layout } from './guess-places.ts';
import { type Box, emptyBox, extendBox, type Point, PROJECTIONS, shortWay } from './projection.ts';

interface Bends {
  /** Link i has the bends from `firstBend[i]` up to `firstBend[i + 1]`. */
  firstBend: Int32Array;
  bendX: Float64Array;
  bendY: Float64Array;
}

/** Sites and links are numbered as the scenario lists them. */
export interface Shape extends Layout, Bends {
  scenario: Scenario;
  /** Per site, 1 if it has no position of its own. */
  guessed: Uint8Array;
  /** Around all sites and routes. */
  box: Box;
}

/** A site stays where it was first guessed to be, so that an edit does not shuffle the picture. */
const guesses: Record<CoordinateKind, WeakMap<Site, Point>> = { geographic: new WeakMap(), flat: new WeakMap() };

export function shapeOf(scenario: Scenario, earlier?: Shape): Shape {
  const { coordinates } = scenario.settings;
  const previous = earlier?.projection === PROJECTIONS[coordinates] ? earlier : undefined;
  if (previous?.scenario.sites === scenario.sites && previous.scenario.links === scenario.links) {
    return { ...previous, scenario };
  }
  const layout = {
    projection: PROJECTIONS[coordinates],
    ...placeSites(scenario, previous),
    ...linkEnds(scenario, previous),
  };
  if (layout.guessed.includes(1) && layout.x.some(Number.isNaN)) {
    guessPlaces(layout);
    scenario.sites.forEach((site, i) => {
      if (layout.guessed[i]) guesses[coordinates].set(site, sitePoint(layout, i));
    });
  }
  const parts = { ...layout, ...placeBends(scenario, previous) };
  return { scenario, ...parts, box: boxOf(parts) };
}

function placeSites({ sites, settings }: Scenario, previous?: Shape): Pick<Shape, 'x' | 'y' | 'guessed'> {
  const projection = PROJECTIONS[settings.coordinates];
  const x = new Float64Array(sites.length);
  const y = new Float64Array(sites.length);
  const guessed = new Uint8Array(sites.length);
  const before = previous?.scenario.sites ?? [];
  for (let i = 0; i < sites.length; i++) {
    const site = sites[i];
    if (previous && before[i] === site) {
      x[i] = previous.x[i];
      y[i] = previous.y[i];
      guessed[i] = previous.guessed[i];
    } else if (site.lon !== undefined && site.lat !== undefined) {
      x[i] = projection.x(site.lon);
      y[i] = projection.y(site.lat);
    } else {
      const guess = guesses[settings.coordinates].get(site);
      x[i] = guess?.x ?? Number.NaN;
      y[i] = guess?.y ?? Number.NaN;
      guessed[i] = 1;
    }
  }
  return { x, y, guessed };
}

function linkEnds({ sites, links }: Scenario, previous?: Shape): Pick<Shape, 'from' | 'to'> {
  const keepsNumbers = previous?.scenario.sites.every((site, i) => site === sites[i] || site.id === sites[i]?.id);
  const known = keepsNumbers ? previous : undefined;
  if (known?.scenario.links === links) return { from: known.from, to: known.to };
  const siteIndex = knownIndex(sites);
  const from = new Int32Array(links.length);
  const to = new Int32Array(links.length);
  for (let i = 0; i < links.length; i++) {
    const isKnown = known?.scenario.links[i] === links[i];
    from[i] = isKnown ? known.from[i] : (siteIndex.get(links[i].from) ?? 0);
    to[i] = isKnown ? known.to[i] : (siteIndex.get(links[i].to) ?? 0);
  }
  return { from, to };
}

function placeBends({ links, settings }: Scenario, previous?: Shape): Bends {
  if (previous?.scenario.links === links) {
    return { firstBend: previous.firstBend, bendX: previous.bendX, bendY: previous.bendY };
  }
  const projection = PROJECTIONS[settings.coordinates];
  const firstBend = new Int32Array(links.length + 1);
  const bends: Position[] = [];
  for (let i = 0; i < links.length; i++) {
    const own = links[i].bends;
    if (own) for (const bend of own) bends.push(bend);
    firstBend[i + 1] = bends.length;
  }
  return {
    firstBend,
    bendX: Float64Array.from(bends, ([lon]) => projection.x(lon)),
    bendY: Float64Array.from(bends, ([, lat]) => projection.y(lat)),
  };
}

function boxOf(parts: Layout & Bends): Box {
  const { projection, x, y, from, to, firstBend, bendX, bendY } = parts;
  const box = emptyBox();
  for (let site = 0; site < x.length; site++) extendBox(box, x[site], y[site]);
  for (let bend = 0; bend < bendX.length; bend++) extendBox(box, bendX[bend], bendY[bend]);
  const halfWorld = projection.worldWidth / 2;
  if (halfWorld === 0 || box.right - box.left <= halfWorld) return box;
  // A link that crosses the antimeridian reaches into the next copy of the world.
  for (let link = 0; link < from.length; link++) {
    if (firstBend[link] === firstBend[link + 1] && Math.abs(x[from[link]] - x[to[link]]) <= halfWorld) continue;
    for (const point of routeOf(parts, link)) extendBox(box, point.x, point.y);
  }
  return box;
}

export function sitePoint({ x, y }: Layout, site: number): Point {
  return { x: x[site], y: y[site] };
}

export function routeOf(parts: Layout & Bends, link: number): Point[] {
  const { projection, from, to, firstBend, bendX, bendY } = parts;
  const points = [sitePoint(parts, from[link])];
  for (let bend = firstBend[link]; bend < firstBend[link + 1]; bend++) points.push({ x: bendX[bend], y: bendY[bend] });
  return shortWay(projection, [...points, sitePoint(parts, to[link])]);
}

/** False when every site is placed by guess, so that a base map or a scale would mislead. */
export function isLocated({ guessed }: Shape): boolean {
  return guessed.length === 0 || guessed.includes(0);
}
