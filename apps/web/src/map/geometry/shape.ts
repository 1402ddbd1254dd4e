/** A scenario in the plane of the map. After an edit, only what the edit touched is looked up and projected again. */
import { type CoordinateKind, indexById, type Scenario, type Site } from '@regraft/domain';
import { guessPlaces, type Layout } from './guess-places.ts';
import { type Box, emptyBox, extendBox, nearestCopy, type Point, PROJECTIONS } from './projection.ts';

interface Routes {
  /** Link i has the points from `firstPoint[i]` up to `firstPoint[i + 1]`: its start, its bends and its end. */
  firstPoint: Int32Array;
  /** x and y by turns. Each step goes the short way round the world, so x may leave the first copy. */
  points: Float64Array;
  /** Around all sites and routes. */
  box: Box;
}

/** Sites and links are numbered as the scenario lists them. */
export interface Shape extends Layout, Routes {
  scenario: Scenario;
  /** Per site, 1 if it has no position of its own. */
  guessed: Uint8Array;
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
  if (layout.x.some(Number.isNaN)) {
    guessPlaces(layout);
    scenario.sites.forEach((site, i) => {
      if (layout.guessed[i]) guesses[coordinates].set(site, sitePoint(layout, i));
    });
  }
  return { scenario, ...layout, ...routesOf(scenario, layout) };
}

function placeSites({ sites, settings }: Scenario, previous?: Shape): Pick<Shape, 'x' | 'y' | 'guessed'> {
  const projection = PROJECTIONS[settings.coordinates];
  const x = new Float64Array(sites.length);
  const y = new Float64Array(sites.length);
  const guessed = new Uint8Array(sites.length);
  for (let i = 0; i < sites.length; i++) {
    const site = sites[i];
    if (previous?.scenario.sites[i] === site) {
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
  const siteIndex = indexById(sites);
  const from = new Int32Array(links.length);
  const to = new Int32Array(links.length);
  for (let i = 0; i < links.length; i++) {
    const isKnown = known?.scenario.links[i] === links[i];
    from[i] = isKnown ? known.from[i] : (siteIndex.get(links[i].from) ?? 0);
    to[i] = isKnown ? known.to[i] : (siteIndex.get(links[i].to) ?? 0);
  }
  return { from, to };
}

function routesOf({ links }: Scenario, { projection, x, y, from, to }: Layout): Routes {
  const firstPoint = new Int32Array(links.length + 1);
  for (let i = 0; i < links.length; i++) firstPoint[i + 1] = firstPoint[i] + 2 + (links[i].bends?.length ?? 0);
  const points = new Float64Array(2 * firstPoint[links.length]);
  const box = emptyBox();
  for (let site = 0; site < x.length; site++) extendBox(box, x[site], y[site]);
  let at = 0;
  const stepTo = (nextX: number, nextY: number): void => {
    at += 2;
    points[at] = nearestCopy(projection, nextX, points[at - 2]);
    points[at + 1] = nextY;
    extendBox(box, points[at], nextY);
  };
  for (let i = 0; i < links.length; i++) {
    at = 2 * firstPoint[i];
    points[at] = x[from[i]];
    points[at + 1] = y[from[i]];
    if (firstPoint[i + 1] - firstPoint[i] > 2) {
      for (const [lon, lat] of links[i].bends ?? []) stepTo(projection.x(lon), projection.y(lat));
    }
    stepTo(x[to[i]], y[to[i]]);
  }
  return { firstPoint, points, box };
}

export function sitePoint({ x, y }: Layout, site: number): Point {
  return { x: x[site], y: y[site] };
}

export function routeOf({ firstPoint, points }: Shape, link: number): Point[] {
  const route: Point[] = [];
  for (let at = firstPoint[link]; at < firstPoint[link + 1]; at++)
    route.push({ x: points[2 * at], y: points[2 * at + 1] });
  return route;
}

/** False when every site is placed by guess, so that a base map or a scale would mislead. */
export function isLocated({ guessed }: Shape): boolean {
  return guessed.length === 0 || guessed.includes(0);
}
