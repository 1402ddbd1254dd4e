import {
  distanceKm,
  formatCount,
  isJunction,
  longitudeNear,
  type Position,
  positionOf,
  RADIANS,
  type Scenario,
  siteLabel,
  visitRoadPoints,
} from '@regraft/domain';
import { ACTION_LABELS, type Action, type BuildStep, OUTCOME_LABELS, type SiteOutcome } from '@regraft/planner';
import { ACTIONS, LINE_STYLES, ROAD_COLOUR } from './line-styles.ts';
import { type Markup, markup } from './markup.ts';
import { drawablePath } from './tables.ts';

const WIDTH = 720;
const MAX_HEIGHT = 560;
const MARGIN = 36;

interface Frame {
  height: number;
  pixelsPerKm: number;
  /** Pixels of a whole path, which stays in one piece at the antimeridian. */
  project(path: Position[]): Position[];
}

function extent(values: number[]): [least: number, most: number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** Equirectangular, true to scale at the middle of the points. */
function frameAround(points: Position[], { settings: { coordinates } }: Scenario): Frame {
  const isFlat = coordinates === 'flat';
  const sumOf = (wave: (angle: number) => number): number =>
    points.reduce((sum, [lon]) => sum + wave(lon * RADIANS), 0);
  const middleLon = Math.atan2(sumOf(Math.sin), sumOf(Math.cos)) / RADIANS;
  const shiftOf = (x: number): number => (isFlat ? 0 : longitudeNear(x, middleLon) - x);
  const [west, east] = extent(points.map(([x]) => x + shiftOf(x)));
  const [south, north] = extent(points.map(([, y]) => y));
  const middle: Position = [(west + east) / 2, (south + north) / 2];
  const squeeze = isFlat ? 1 : Math.cos(middle[1] * RADIANS);
  const scale =
    1 / Math.max(((east - west) * squeeze) / (WIDTH - 2 * MARGIN), (north - south) / (MAX_HEIGHT - 2 * MARGIN), 1e-9);
  const height = Math.max(200, Math.round((north - south) * scale + 2 * MARGIN));
  return {
    height,
    pixelsPerKm: (scale * 0.01) / distanceKm([0, middle[1]], [0, middle[1] - 0.01], coordinates),
    project: (path) =>
      (drawablePath(path, coordinates) ?? []).map(([x, y]) => [
        Math.round(10 * (WIDTH / 2 + (x + shiftOf(path[0][0]) - middle[0]) * squeeze * scale)) / 10,
        Math.round(10 * (height / 2 - (y - middle[1]) * scale)) / 10,
      ]),
  };
}

function stroke(action: Action, data: string, thinning = 1): Markup {
  const { colour, width, dashes = 'none' } = LINE_STYLES[action];
  return markup`<path d="${data}" fill="none" stroke="${colour}" stroke-width="${width * thinning}" stroke-dasharray="${dashes}" stroke-linecap="round" stroke-linejoin="round"/>`;
}

const SPECIAL_OUTCOMES = ['alone', 'supplied'] as const;

/** Grey dots for the sites that stand alone, and dark squares for the supply. */
function siteMarks(outcome: (typeof SPECIAL_OUTCOMES)[number], places: Position[], isCrowded: boolean): Markup {
  const [colour, cap, size] = outcome === 'alone' ? ['#a3abb6', 'round', 4.4] : ['#1c2430', 'square', 6.4];
  const dots = [...new Set(places.map((place) => `M${place}h0`))].join('');
  return markup`<path d="${dots}" stroke="${colour}" stroke-linecap="${cap}" stroke-width="${isCrowded ? size / 2 : size}"/>`;
}

/** A name is left out where it would run into one before it. */
function labels(marks: { at: Position; text: string }[]): Markup[] {
  const boxes: [number, number, number][] = [];
  return marks.flatMap(({ at: [x, y], text }) => {
    const width = 6.2 * text.length;
    const left = x + width + 8 > WIDTH ? x - width - 5 : x + 5;
    if (boxes.some(([from, to, top]) => left < to + 8 && left + width > from - 8 && Math.abs(y - top) < 16)) return [];
    boxes.push([left, left + width, y]);
    return markup`<text class="halo" x="${left.toFixed(1)}" y="${(y - 4).toFixed(1)}">${text}</text>`;
  });
}

function scaleBar({ height, pixelsPerKm }: Frame): Markup | false {
  const km = 10 ** Math.floor(Math.log10(200 / pixelsPerKm));
  const bar = `M12 ${height - 16}v5h${(km * pixelsPerKm).toFixed(1)}v-5`;
  return (
    km >= 0.001 &&
    markup`<path d="${bar}" fill="none" stroke="#333"/><text x="16" y="${height - 16}">${formatCount(km)} km</text>`
  );
}

/** Those in the frame, without the points that lie within a pixel of the one before. */
function roadOutlines({ roads, settings }: Scenario, frame: Frame): string {
  const pieces: string[] = [];
  const overlaps = (a: number, b: number, size: number): boolean => Math.max(a, b) >= 0 && Math.min(a, b) <= size;
  let last: Position = [0, 0];
  let isDrawing = false;
  if (!roads) return '';
  visitRoadPoints(roads, settings.coordinates, (x, y, place) => {
    const [next] = frame.project([[x, y]]);
    const step = Math.hypot(next[0] - last[0], next[1] - last[1]);
    if (place > 0 && step < 1) return;
    const isShown = place > 0 && overlaps(last[0], next[0], WIDTH) && overlaps(last[1], next[1], frame.height);
    if (isShown) pieces.push(isDrawing ? `L${next}` : `M${last}L${next}`);
    isDrawing = isShown;
    last = next;
  });
  return pieces.join('');
}

export function reportMap(scenario: Scenario, steps: BuildStep[], outcomes: SiteOutcome[]): Markup {
  const placed = scenario.sites.flatMap((site, i) => {
    const position = positionOf(site);
    return position ? [{ site, position, outcome: outcomes[i] }] : [];
  });
  if (placed.length === 0) return markup`<p>The sites have no positions, so there is no map.</p>`;
  const frame = frameAround(
    [...placed.map(({ position }) => position), ...steps.flatMap(({ link }) => link.bends ?? [])],
    scenario,
  );
  const outline = (path?: Position[]): string => (path ? `M${frame.project(path).join('L')}` : '');
  const served = placed.filter(({ site }) => !isJunction(site));
  const isCrowded = served.length > 600;
  const marks = isCrowded
    ? []
    : served.map(({ site, position, outcome }) => ({
        at: frame.project([position])[0],
        text: siteLabel(site),
        outcome,
      }));
  const special = SPECIAL_OUTCOMES.filter((kind) => served.some(({ outcome }) => outcome === kind));
  const placesOf = (kind: SiteOutcome): Position[] =>
    served.flatMap(({ position, outcome }) => (outcome === kind ? frame.project([position]) : []));
  const shown = ACTIONS.filter((action) => steps.some((step) => step.action === action));
  const unplaced = steps.filter(({ path }) => !path).length;
  return markup`<svg class="framed" viewBox="0 0 ${WIDTH} ${frame.height}" role="img" aria-label="Map of the plan">
${scenario.roads && markup`<path d="${roadOutlines(scenario, frame)}" fill="none" stroke="${ROAD_COLOUR}"/>`}
${scenario.zones.map(({ polygons }) => markup`<path class="zone" d="${polygons.flat().map((ring) => `${outline(ring)}Z`)}"/>`)}
${shown.map((action) => stroke(action, steps.map((step) => (step.action === action ? outline(step.path) : '')).join(''), isCrowded ? 0.5 : 1))}
${marks.map(({ at: [x, y], outcome }) => !special.some((kind) => kind === outcome) && markup`<circle cx="${x}" cy="${y}" r="2.2"/>`)}${special.map((kind) => siteMarks(kind, placesOf(kind), isCrowded))}${labels(marks)}${scaleBar(frame)}</svg>
<p class="legend">${shown.map((action) => markup`<span><svg width="34" height="10" aria-hidden="true">${stroke(action, 'M3 5h28')}</svg> ${ACTION_LABELS[action]}</span>`)}${special.map((kind) => markup`<span><svg width="10" height="10" aria-hidden="true">${siteMarks(kind, [[5, 5]], false)}</svg> ${OUTCOME_LABELS[kind]}</span>`)}${
    scenario.roads &&
    markup`<span><svg width="34" height="10" aria-hidden="true"><path d="M3 5h28" stroke="${ROAD_COLOUR}"/></svg> Roads${scenario.roads.credit && `: ${scenario.roads.credit}`}</span>`
  }${
    scenario.zones.length > 0 &&
    markup`<span><svg width="18" height="12" aria-hidden="true"><path class="zone" d="M1 1h16v10h-16z"/></svg> Zone</span>`
  }</p>${unplaced > 0 && markup`<p>Not drawn, for lack of a position: ${formatCount(unplaced)} of the links.</p>`}`;
}
