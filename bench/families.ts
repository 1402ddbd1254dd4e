/** The seeded networks that every suite times. Neighbouring sites are about 1 apart, and costs are in millionths. */
import { type Graph, GraphicMatroid, type Problem } from '@regraft/solver';
import Delaunator from 'delaunator';
import { type Random, seededRandom } from './random.ts';

export interface Instance extends Graph {
  now: Float64Array;
  later: Float64Array;
  add?: Float64Array;
  drop?: Float64Array;
}

export interface PlacedInstance extends Instance {
  /** x and y of each site in turn, from 0 to about √sites. */
  points: Float64Array;
}

const UNIT = 1e6;

/** Delaunay triangulation of random points; now = length × U(0.8, 1.2), later = length × U(0.5, 2). */
export function terrain(sites: number, seed = 1): PlacedInstance {
  const random = seededRandom(seed);
  const points = new Float64Array(2 * sites).map(() => random(0, Math.sqrt(sites)));
  const { triangles, halfedges } = new Delaunator(points);
  const graph = graphOf(sites, 3 * sites, (link) => {
    for (let edge = 0; edge < triangles.length; edge++) {
      if (edge > halfedges[edge]) link(triangles[edge], triangles[edge % 3 === 2 ? edge - 2 : edge + 1]);
    }
  });
  const lengthOf = (link: number): number => {
    const [a, b] = [2 * graph.from[link], 2 * graph.to[link]];
    return Math.hypot(points[a] - points[b], points[a + 1] - points[b + 1]);
  };
  return { ...withTerrainCosts(graph, random, lengthOf), points };
}

/** `terrain`, where a link costs 68% of its cost now to add (five years at 8%), and 3% to retire. */
export function switching(sites: number, seed = 1): Instance {
  const instance = terrain(sites, seed);
  const shareOfNow = (share: number): Float64Array => costsOf(instance, (link) => share * instance.now[link]);
  return { ...instance, add: shareOfNow(0.68), drop: shareOfNow(0.03) };
}

/** A regular triangular mesh with the costs of `terrain`. Every link has length 1. */
export function mesh(sites: number, seed = 1): Instance {
  return withTerrainCosts(triangularMesh(sites), seededRandom(seed), () => 1);
}

/** A triangular mesh with whole costs from 1 to 10. */
export function ties(sites: number, seed = 1): Instance {
  const random = seededRandom(seed);
  return withIndependentCosts(triangularMesh(sites), () => Math.floor(random(1, 11)));
}

/** A triangular mesh where what is cheap now is dear later: later = 1 − now + U(0, 0.1). */
export function opposed(sites: number, seed = 1): Instance {
  const random = seededRandom(seed);
  const graph = triangularMesh(sites);
  const now = costsOf(graph, () => random(0, UNIT));
  return { ...graph, now, later: costsOf(graph, (link) => UNIT - now[link] + random(0, 0.1 * UNIT)) };
}

/** No geometry: a random tree and random further links, four per site in all, with independent costs. */
export function randomGraph(sites: number, seed = 1): Instance {
  const random = seededRandom(seed);
  const below = (count: number): number => Math.floor(random(0, count));
  const graph = graphOf(sites, 4 * sites, (link) => {
    for (let site = 1; site < sites; site++) link(site, below(site));
    for (let count = sites - 1; count < 4 * sites; count++) {
      const site = below(sites);
      link(site, (site + 1 + below(sites - 1)) % sites);
    }
  });
  return withIndependentCosts(graph, () => random(0, UNIT));
}

/** Every pair of sites, with independent costs. */
export function complete(sites: number, seed = 1): Instance {
  const random = seededRandom(seed);
  const graph = graphOf(sites, (sites * (sites - 1)) / 2, (link) => {
    for (let a = 0; a < sites; a++) for (let b = a + 1; b < sites; b++) link(a, b);
  });
  return withIndependentCosts(graph, () => random(0, UNIT));
}

export function problemOf(instance: Instance): Problem {
  const matroid = new GraphicMatroid(instance);
  const { now, later, add, drop } = instance;
  return { first: { matroid, costs: now }, second: { matroid, costs: later }, add, drop };
}

/** The square mesh nearest in size. */
function triangularMesh(sites: number): Graph {
  const side = Math.round(Math.sqrt(sites));
  return graphOf(side * side, 3 * side * side, (link) => {
    for (let site = 0; site < side * side; site++) {
      const hasRight = site % side < side - 1;
      const hasBelow = site < side * (side - 1);
      if (hasRight) link(site, site + 1);
      if (hasBelow) link(site, site + side);
      if (hasRight && hasBelow) link(site, site + side + 1);
    }
  });
}

function graphOf(vertexCount: number, mostLinks: number, fill: (link: (a: number, b: number) => void) => void): Graph {
  const from = new Int32Array(mostLinks);
  const to = new Int32Array(mostLinks);
  let count = 0;
  fill((a, b) => {
    from[count] = a;
    to[count++] = b;
  });
  return { vertexCount, from: from.subarray(0, count), to: to.subarray(0, count) };
}

function costsOf({ from }: Graph, costOf: (link: number) => number): Float64Array {
  return new Float64Array(from.length).map((_, link) => Math.round(costOf(link)));
}

function withTerrainCosts(graph: Graph, random: Random, lengthOf: (link: number) => number): Instance {
  const now = costsOf(graph, (link) => UNIT * lengthOf(link) * random(0.8, 1.2));
  return { ...graph, now, later: costsOf(graph, (link) => UNIT * lengthOf(link) * random(0.5, 2)) };
}

function withIndependentCosts(graph: Graph, draw: () => number): Instance {
  return { ...graph, now: costsOf(graph, draw), later: costsOf(graph, draw) };
}
