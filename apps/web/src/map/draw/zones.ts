import type { Zone } from '@regraft/domain';
import { areasOfZone } from '../geometry/area.ts';
import type { Frame } from '../geometry/frame.ts';
import { traceArea } from './trace.ts';

export const ZONE_COLOUR = '#8b5cf6';

/** Replaces the current path with the zone's outline. */
export function traceZone(context: CanvasRenderingContext2D, frame: Frame, zone: Zone): void {
  context.beginPath();
  for (const area of areasOfZone(frame.projection, zone)) traceArea(context, frame, area);
}

export function drawZones(context: CanvasRenderingContext2D, frame: Frame, zones: readonly Zone[]): void {
  context.fillStyle = `${ZONE_COLOUR}1f`;
  context.strokeStyle = `${ZONE_COLOUR}99`;
  context.lineWidth = 1;
  for (const zone of zones) {
    traceZone(context, frame, zone);
    context.fill('evenodd');
    context.stroke();
  }
}
