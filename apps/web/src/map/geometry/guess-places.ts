/** Lays out the sites that have no position: each near its neighbours, and groups with no placed site in rows. */
import { forceLink, forceManyBody, forceSimulation, type SimulationNodeDatum } from 'd3-force';
import { type Box, emptyBox, extendBox, nearestCopy, type Projection } from './projection.ts';

/** `x` and `y` are NaN for a site that is yet to be placed. */
export interface Layout {
  projection: Projection;
  x: Float64Array;
  y: Float64Array;
  from: Int32Array;
  to: Int32Array;
}

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** The link length that d3's default forces are made for. */
const FORCE_LENGTH = 30;
/** Sites and links × ticks: bounds the relaxation to a fraction of a second. */
const FORCE_WORK = 120_000;

/** Fills in every NaN. */
export function guessPlaces(layout: Layout): void {
  const neighbours = neighbourLists(layout);
  const placed = layout.x.map((x) => Number(!Number.isNaN(x)));
  const spacing = usualSpacing(layout);
  spreadFromPlaced(layout, neighbours, spacing);
  placeLooseGroups(layout, neighbours, spacing);
  relax(layout, (site) => placed[site] === 1, spacing);
}

function neighbourLists({ x, from, to }: Layout): number[][] {
  const neighbours = Array.from(x, (): number[] => []);
  for (let link = 0; link < from.length; link++) {
    neighbours[from[link]].push(to[link]);
    neighbours[to[link]].push(from[link]);
  }
  return neighbours;
}

function placedBox({ x, y }: Layout): Box {
  const box = emptyBox();
  for (let site = 0; site < x.length; site++) extendBox(box, x[site], y[site]);
  return box;
}

function usualSpacing(layout: Layout): number {
  const { x, y, from, to, projection } = layout;
  const lengths = Float64Array.from(from, (a, link) => Math.hypot(x[a] - x[to[link]], y[a] - y[to[link]]))
    .filter((length) => length > 0)
    .sort();
  if (lengths.length > 0) return lengths[lengths.length >> 1] / 2;
  const { left, top, right, bottom } = placedBox(layout);
  const span = Math.max(right - left, bottom - top);
  return span > 0 ? span / Math.sqrt(x.length) / 2 : projection.usualLength;
}

function spreadFromPlaced({ x, y }: Layout, neighbours: number[][], spacing: number): void {
  const queue = [...x.keys()].filter((site) => !Number.isNaN(x[site]));
  for (const site of queue) {
    for (const next of neighbours[site]) {
      if (!Number.isNaN(x[next])) continue;
      x[next] = x[site] + spacing * Math.cos(next * GOLDEN_ANGLE);
      y[next] = y[site] + spacing * Math.sin(next * GOLDEN_ANGLE);
      queue.push(next);
    }
  }
}

/** The steps from `start` to each site of its group, nearest first. */
function stepsFrom(start: number, neighbours: number[][]): Map<number, number> {
  const steps = new Map([[start, 0]]);
  for (const [site, count] of steps)
    for (const next of neighbours[site]) if (!steps.has(next)) steps.set(next, count + 1);
  return steps;
}

/** The steps from four sites that lie far apart. Their differences unfold a group, which forces alone would tangle. */
function stepsFromCorners(start: number, neighbours: number[][]): Map<number, number>[] {
  const corners = [stepsFrom(start, neighbours)];
  const group = [...corners[0].keys()];
  while (corners.length < 5) {
    const known = corners.length > 1 ? corners.slice(1) : corners;
    const remoteness = (site: number): number => Math.min(...known.map((steps) => steps.get(site) ?? 0));
    corners.push(
      stepsFrom(
        group.reduce((best, site) => (remoteness(site) > remoteness(best) ? site : best)),
        neighbours,
      ),
    );
  }
  return corners.slice(1);
}

function placeLooseGroups(layout: Layout, neighbours: number[][], spacing: number): void {
  const { x, y, projection } = layout;
  const placed = placedBox(layout);
  const left = Number.isFinite(placed.left) ? placed.left : projection.x(0);
  const rowWidth = 2.5 * spacing * Math.sqrt(x.filter(Number.isNaN).length);
  const next = { x: left, y: Number.isFinite(placed.bottom) ? placed.bottom + 2 * spacing : projection.y(0) };
  let rowBottom = next.y;
  for (let start = 0; start < x.length; start++) {
    if (!Number.isNaN(x[start])) continue;
    const [west, east, north, south] = stepsFromCorners(start, neighbours);
    const box = emptyBox();
    for (const [site, steps] of west) {
      x[site] = (spacing / 2) * (steps - (east.get(site) ?? 0) + Math.cos(site * GOLDEN_ANGLE) / 2);
      y[site] = (spacing / 2) * ((north.get(site) ?? 0) - (south.get(site) ?? 0) + Math.sin(site * GOLDEN_ANGLE) / 2);
      extendBox(box, x[site], y[site]);
    }
    for (const site of west.keys()) {
      x[site] += next.x - box.left;
      y[site] += next.y - box.top;
    }
    rowBottom = Math.max(rowBottom, next.y + box.bottom - box.top);
    next.x += box.right - box.left + 2 * spacing;
    if (next.x > left + rowWidth) Object.assign(next, { x: left, y: rowBottom + 2 * spacing });
  }
}

function relax({ x, y, from, to, projection }: Layout, isFixed: (site: number) => boolean, spacing: number): void {
  const scale = FORCE_LENGTH / spacing;
  const nodes = new Map<number, SimulationNodeDatum>();
  const nodeOf = (site: number): SimulationNodeDatum => {
    const at = { x: nearestCopy(projection, x[site], x[0]) * scale, y: y[site] * scale };
    const node = nodes.get(site) ?? (isFixed(site) ? { ...at, fx: at.x, fy: at.y } : at);
    nodes.set(site, node);
    return node;
  };
  const links = [...from.keys()]
    .filter((link) => from[link] !== to[link] && !(isFixed(from[link]) && isFixed(to[link])))
    .map((link) => ({ source: nodeOf(from[link]), target: nodeOf(to[link]) }));
  const ticks = Math.min(200, Math.floor(FORCE_WORK / (1 + nodes.size + links.length)));
  if (ticks < 10) return;
  forceSimulation([...nodes.values()])
    .stop()
    .alphaDecay(1 - 0.01 ** (1 / ticks))
    .force('links', forceLink(links))
    .force('room', forceManyBody().distanceMax(8 * FORCE_LENGTH))
    .tick(ticks);
  for (const [site, node] of nodes) {
    if (isFixed(site)) continue;
    x[site] = (node.x ?? 0) / scale;
    y[site] = (node.y ?? 0) / scale;
  }
}
