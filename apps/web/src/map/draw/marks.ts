/** What changes with the pointer: highlights, handles, and the thing that is being drawn. */
import { findById } from '@regraft/domain';
import type { Items } from '../../state/items.ts';
import { COLOURS } from '../../ui/colours.ts';
import { placesOf } from '../geometry/extent.ts';
import type { Frame } from '../geometry/frame.ts';
import { boxAround, type Point } from '../geometry/projection.ts';
import { routeOf, type Shape, sitePoint } from '../geometry/shape.ts';
import { SELECTION_COLOUR } from './selection.ts';
import { copiesOnShow, traceCircle, traceLine } from './trace.ts';
import { traceZone } from './zones.ts';

/** What a tool shows, in the plane of the map. */
export interface Draft {
  line?: Point[];
  area?: Point[];
  /** Corners that can be dragged, or that have been clicked. */
  handles?: Point[];
  /** Places where a drag makes a new corner. */
  spareHandles?: Point[];
  /** What the pointer has snapped to. */
  target?: Point;
}

/** A highlighted link that is shorter than this, in pixels, gets a ring so that it can be found. */
const SMALL_LINK = 20;
const MOST_HIGHLIGHTS = 2000;

export function drawSelectedZones(context: CanvasRenderingContext2D, frame: Frame, shape: Shape, ids: Items): void {
  context.strokeStyle = SELECTION_COLOUR;
  context.lineWidth = 3;
  strokeZones(context, frame, shape, ids);
}

function strokeZones(context: CanvasRenderingContext2D, frame: Frame, shape: Shape, ids: Items): void {
  context.lineJoin = 'round';
  for (const id of ids.zones) {
    const zone = findById(shape.scenario.zones, id);
    if (!zone) continue;
    traceZone(context, frame, zone);
    context.stroke();
  }
}

export function drawHighlight(context: CanvasRenderingContext2D, frame: Frame, shape: Shape, ids: Items): void {
  const { sites, links } = shape.scenario;
  const routes = placesOf(links, ids.links)
    .slice(0, MOST_HIGHLIGHTS)
    .flatMap((link) => copiesOnShow(frame, routeOf(shape, link)));
  context.strokeStyle = COLOURS.inkSoft;
  context.lineWidth = 1.5;
  strokeZones(context, frame, shape, ids);

  context.lineCap = 'round';
  context.beginPath();
  for (const route of routes) traceLine(context, route);
  context.strokeStyle = `${SELECTION_COLOUR}80`;
  context.lineWidth = 12;
  context.stroke();

  context.beginPath();
  for (const { left, top, right, bottom } of routes.map(boxAround)) {
    if (Math.hypot(right - left, bottom - top) >= SMALL_LINK) continue;
    traceCircle(context, { x: (left + right) / 2, y: (top + bottom) / 2 }, 15);
  }
  for (const site of placesOf(sites, ids.sites).slice(0, MOST_HIGHLIGHTS)) {
    for (const [point] of copiesOnShow(frame, [sitePoint(shape, site)])) traceCircle(context, point, 8);
  }
  context.strokeStyle = COLOURS.ink;
  context.lineWidth = 1.5;
  context.stroke();
}

export function drawDraft(context: CanvasRenderingContext2D, frame: Frame, draft: Draft): void {
  const { line = [], area = [], handles = [], spareHandles = [], target } = draft;
  context.lineJoin = 'round';
  context.strokeStyle = COLOURS.accent;
  context.fillStyle = `${COLOURS.accent}1a`;
  context.lineWidth = 1.5;
  for (const corners of copiesOnShow(frame, area)) {
    context.beginPath();
    traceLine(context, corners);
    context.closePath();
    context.fill('evenodd');
    context.stroke();
  }
  context.lineWidth = 2;
  context.beginPath();
  for (const points of copiesOnShow(frame, line)) traceLine(context, points);
  context.stroke();
  if (target) drawDots(context, frame, [target], 10, `${COLOURS.accent}26`);
  context.lineWidth = 1;
  drawDots(context, frame, spareHandles, 3.5, '#ffffffb3');
  context.lineWidth = 2;
  drawDots(context, frame, handles, 4.5, '#ffffff');
}

function drawDots(
  context: CanvasRenderingContext2D,
  frame: Frame,
  points: Point[],
  radius: number,
  fill: string,
): void {
  context.beginPath();
  for (const point of points) for (const [copy] of copiesOnShow(frame, [point])) traceCircle(context, copy, radius);
  context.fillStyle = fill;
  context.fill();
  context.stroke();
}
