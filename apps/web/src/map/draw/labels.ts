/** Names of zones and sites, each where it covers no site and no other name. */
import { isJunction, siteLabel } from '@regraft/domain';
import { type Area, areasOfZone, widestStretch } from '../geometry/area.ts';
import { type Frame, shiftsOnShow, toScreen } from '../geometry/frame.ts';
import type { Point } from '../geometry/projection.ts';
import type { Shape } from '../geometry/shape.ts';
import { PIECE_STRIDE, SITE_STRIDE, type Visible } from '../geometry/visible.ts';
import { zoneKindOf } from '../style/zone-kinds.ts';
import { Room } from './room.ts';
import { siteRadius } from './sites.ts';
import { FONT, shorten, writeLabel } from './trace.ts';

const LINE_HEIGHT = 12;
/** With sites closer than this, in pixels, it is not clear whose name a label is. */
const LABEL_SPACING = 17;
/** Screen area per label, in square pixels, so that names never bury the network. */
const ROOM_PER_LABEL = 9000;
/** Where sites are closer than `ROOMY_SPACING`, a name is left out if links cross more than this share of it. */
const MOST_CLUTTER = 0.42;
const ROOMY_SPACING = 32;
/** With more pieces of links than this on show, they are everywhere, and no place is better than another. */
const MOST_PIECES = 4000;

export function drawLabels(
  context: CanvasRenderingContext2D,
  frame: Frame,
  shape: Shape,
  visible: Visible,
  withZones: boolean,
): void {
  const room = new Room(frame);
  const { count, values } = visible.sites;
  const sites = Array.from({ length: visible.spacing >= LABEL_SPACING ? count : 0 }, (_, row) => ({
    x: values[SITE_STRIDE * row],
    y: values[SITE_STRIDE * row + 1],
  }));
  for (const site of sites) room.take(site, 2, 2);
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  if (withZones) drawZoneNames(context, frame, shape, room);
  if (sites.length === 0) return;

  markLinks(room, visible);
  context.font = `500 11px ${FONT}`;
  context.fillStyle = '#374151';
  let left = (frame.width * frame.height) / ROOM_PER_LABEL;
  for (let row = 0; row < sites.length && left > 0; row++) {
    const site = shape.scenario.sites[visible.sites.owners[row]];
    if (isJunction(site)) continue;
    const text = shorten(siteLabel(site));
    const { width } = context.measureText(text);
    const place = clearestSide(room, sites[row], width, visible);
    if (!place) continue;
    room.take(place, width, LINE_HEIGHT);
    writeLabel(context, text, place);
    left--;
  }
}

function markLinks(room: Room, { pieces: { count, values } }: Visible): void {
  if (count > MOST_PIECES) return;
  for (let at = 0; at < PIECE_STRIDE * count; at += PIECE_STRIDE) {
    room.cross(values[at], values[at + 1], values[at + 2], values[at + 3]);
  }
}

function clearestSide(room: Room, { x, y }: Point, width: number, visible: Visible): Point | undefined {
  const gap = siteRadius(visible) + 5;
  const sides = [
    { x: x + gap + width / 2, y },
    { x: x - gap - width / 2, y },
    { x, y: y - gap - LINE_HEIGHT / 2 },
    { x, y: y + gap + LINE_HEIGHT / 2 },
  ];
  const clutter = sides.map((middle) => room.clutter(middle, width, LINE_HEIGHT));
  const least = Math.min(...clutter);
  return least <= (visible.spacing < ROOMY_SPACING ? MOST_CLUTTER : 1) ? sides[clutter.indexOf(least)] : undefined;
}

function drawZoneNames(context: CanvasRenderingContext2D, frame: Frame, { scenario }: Shape, room: Room): void {
  context.font = `italic 600 11px ${FONT}`;
  for (const zone of scenario.zones) {
    context.fillStyle = zoneKindOf(zone).ink;
    const text = shorten(zone.name || zone.id, 34);
    const { width } = context.measureText(text);
    const place = areasOfZone(frame.projection, zone)
      .flatMap((area) => placesInside(frame, area, 0.6 * width))
      .find((middle) => room.clutter(middle, width, LINE_HEIGHT) <= 1);
    if (!place) continue;
    room.take(place, width, LINE_HEIGHT);
    writeLabel(context, text, place);
  }
}

/** Points on the screen, the most central first, where the part of an area on show is at least `width` pixels wide. */
export function placesInside(frame: Frame, area: Area, width: number): Point[] {
  const { view, scale } = frame;
  if ((area.box.right - area.box.left) * scale < width) return [];
  const top = Math.max(area.box.top, view.top);
  const height = Math.min(area.box.bottom, view.bottom) - top;
  const stretches = shiftsOnShow(frame, area.box).flatMap((shift) =>
    [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.93]
      .map((share) => widestStretch(area, top + share * height, view.left - shift, view.right - shift))
      .filter((stretch) => stretch.width * scale >= width)
      .map((stretch) => ({ ...toScreen(frame, stretch, shift), slack: stretch.width * scale - width })),
  );
  return [0, 0.35, -0.35].flatMap((side) => stretches.map(({ x, y, slack }) => ({ x: x + side * slack, y })));
}
