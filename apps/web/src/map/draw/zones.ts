import type { Zone } from '@regraft/domain';
import { areasOfZone } from '../geometry/area.ts';
import type { Frame } from '../geometry/frame.ts';
import { zoneKindOf } from '../style/zone-kinds.ts';
import { traceArea } from './trace.ts';

/** Replaces the current path with the zone's outline. */
export function traceZone(context: CanvasRenderingContext2D, frame: Frame, zone: Zone): void {
  context.beginPath();
  for (const area of areasOfZone(frame.projection, zone)) traceArea(context, frame, area);
}

export function drawZones(context: CanvasRenderingContext2D, frame: Frame, zones: readonly Zone[]): void {
  context.lineWidth = 1;
  for (const zone of zones) {
    const { colour } = zoneKindOf(zone);
    context.fillStyle = `${colour}${zone.blocked ? '38' : '1f'}`;
    context.strokeStyle = `${colour}99`;
    traceZone(context, frame, zone);
    context.fill('evenodd');
    context.stroke();
  }
}
