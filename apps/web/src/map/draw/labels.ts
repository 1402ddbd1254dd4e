/** Names of zones and sites, each where it covers no site and no other name. */
import { siteLabel } from '@regraft/domain';
import { type Area, areasOfZone, widestStretch } from '../geometry/area.ts';
import { type Frame, shiftsOnShow, toScreen } from '../geometry/frame.ts';
import type { Point } from '../geometry/projection.ts';
import type { Shape } from '../geometry/shape.ts';
import { SITE_STRIDE, type Visible } from '../geometry/visible.ts';
import { siteRadius } from './sites.ts';
import { FONT, shorten, writeLabel } from './trace.ts';

const CELL = 4;
const LINE_HEIGHT = 12;
/** With sites closer than this, in pixels, it is not clear whose name a label is. */
const LABEL_SPACING = 17;
/** Screen area per label, in square pixels, so that names never bury the network. */
const ROOM_PER_LABEL = 9000;

/** Which squares of the screen are taken. */
class Room {
  private readonly columns: number;
  private readonly rows: number;
  private readonly taken: Uint8Array;

  constructor({ width, height }: Frame) {
    this.columns = Math.ceil(width / CELL);
    this.rows = Math.ceil(height / CELL);
    this.taken = new Uint8Array(this.columns * this.rows);
  }

  /** Takes a box by its middle, unless it leaves the screen or, if `polite`, some of it is taken. */
  take({ x, y }: Point, width: number, height: number, polite = true): boolean {
    const [left, right] = [Math.floor((x - width / 2) / CELL), Math.floor((x + width / 2) / CELL)];
    const [top, bottom] = [Math.floor((y - height / 2) / CELL), Math.floor((y + height / 2) / CELL)];
    if (left < 0 || top < 0 || right >= this.columns || bottom >= this.rows) return false;
    const rows = Array.from({ length: bottom - top + 1 }, (_, i) => (top + i) * this.columns);
    if (polite && rows.some((row) => this.taken.subarray(row + left, row + right + 1).includes(1))) return false;
    for (const row of rows) this.taken.fill(1, row + left, row + right + 1);
    return true;
  }
}

export function drawLabels(context: CanvasRenderingContext2D, frame: Frame, shape: Shape, visible: Visible): void {
  const room = new Room(frame);
  const hasRoom = visible.spacing >= LABEL_SPACING;
  const { count, values } = visible.sites;
  const sites = Array.from({ length: hasRoom ? count : 0 }, (_, row) => ({
    x: values[SITE_STRIDE * row],
    y: values[SITE_STRIDE * row + 1],
  }));
  for (const site of sites) room.take(site, 2, 2, false);
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  drawZoneNames(context, frame, shape, room);

  context.font = `500 11px ${FONT}`;
  context.fillStyle = '#374151';
  const gap = siteRadius(visible.spacing) + 4;
  let left = (frame.width * frame.height) / ROOM_PER_LABEL;
  for (let row = 0; row < sites.length && left > 0; row++) {
    const site = visible.sites.owners[row];
    const text = shorten(siteLabel(shape.scenario.sites[site])) + (shape.guessed[site] ? ' ?' : '');
    const { width } = context.measureText(text);
    const { x, y } = sites[row];
    const place = [
      { x: x + gap + width / 2, y },
      { x: x - gap - width / 2, y },
      { x, y: y - gap - LINE_HEIGHT / 2 },
      { x, y: y + gap + LINE_HEIGHT / 2 },
    ].find((middle) => room.take(middle, width, LINE_HEIGHT));
    if (!place) continue;
    writeLabel(context, text, place);
    left--;
  }
}

function drawZoneNames(context: CanvasRenderingContext2D, frame: Frame, { scenario }: Shape, room: Room): void {
  context.font = `italic 600 11px ${FONT}`;
  context.fillStyle = '#6d28d9';
  for (const zone of scenario.zones) {
    const text = shorten(zone.name || zone.id, 34);
    const { width } = context.measureText(text);
    const place = areasOfZone(frame.projection, zone)
      .flatMap((area) => placesInside(frame, area, 0.6 * width))
      .find((middle) => room.take(middle, width, LINE_HEIGHT));
    if (place) writeLabel(context, text, place);
  }
}

/** Points on the screen, the most central first, where the part of an area on show is at least `width` pixels wide. */
export function placesInside(frame: Frame, area: Area, width: number): Point[] {
  const { view, scale } = frame;
  if ((area.box.right - area.box.left) * scale < width) return [];
  const top = Math.max(area.box.top, view.top);
  const height = Math.min(area.box.bottom, view.bottom) - top;
  return shiftsOnShow(frame, area.box).flatMap((shift) =>
    [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8]
      .map((share) => widestStretch(area, top + share * height, view.left - shift, view.right - shift))
      .filter((stretch) => stretch.width * scale >= width)
      .map((stretch) => toScreen(frame, stretch, shift)),
  );
}
