/** The scenario's roads, drawn faintly beneath the plan. */
import { type Roads, type Scenario, visitRoadPoints } from '@regraft/domain';
import { ROAD_COLOUR } from '@regraft/formats/write';
import { edgesPassed, type Frame, MARGIN, shiftsOnShow } from '../geometry/frame.ts';
import { type Box, emptyBox, extendBox, nearestCopy, PROJECTIONS } from '../geometry/projection.ts';
import type { Surface } from './links.ts';
import { packColour } from './raster.ts';

const EQUATOR_METRES = 40_075_000;

/** In the plane of the map. Each line's points follow a pair of NaN. */
interface RoadShape {
  points: Float64Array;
  box: Box;
}

/** Edits leave `roads` the same object, so they are unpacked once. */
const shapes = new WeakMap<Roads, RoadShape>();

export function roadShapeOf({ roads, settings: { coordinates } }: Scenario): RoadShape | undefined {
  const known = roads && shapes.get(roads);
  if (!roads || known) return known;
  const projection = PROJECTIONS[coordinates];
  const points: number[] = [];
  const box = emptyBox();
  visitRoadPoints(roads, coordinates, (lon, lat, place) => {
    const x = nearestCopy(projection, projection.x(lon), points.at(-2) ?? projection.x(lon));
    const y = projection.y(lat);
    if (place === 0) points.push(Number.NaN, Number.NaN);
    points.push(x, y);
    extendBox(box, x, y);
  });
  shapes.set(roads, { points: Float64Array.from(points), box });
  return shapes.get(roads);
}

/** Near by, a road shows on both sides of the links along it. */
function widthAt({ projection, scale }: Frame): number {
  const metresPerPixel = (projection.worldWidth > 0 ? EQUATOR_METRES / projection.worldWidth : 1) / scale;
  return metresPerPixel < 5 ? 5 : metresPerPixel < 40 ? 3 : 1.3;
}

export function drawRoads({ raster, ratio }: Surface, frame: Frame, scenario: Scenario): void {
  const shape = roadShapeOf(scenario);
  if (!shape) return;
  const { points } = shape;
  const { scale, view } = frame;
  const [right, bottom] = [frame.width + MARGIN, frame.height + MARGIN];
  const width = widthAt(frame) * ratio;
  const colour = packColour(ROAD_COLOUR);
  for (const shift of shiftsOnShow(frame, shape.box)) {
    let [lastX, lastY] = [Number.NaN, Number.NaN];
    for (let at = 0; at < points.length; at += 2) {
      const x = (points[at] + shift - view.left) * scale;
      const y = (points[at + 1] - view.top) * scale;
      const step = Math.abs(x - lastX) + Math.abs(y - lastY);
      const isLineEnd = !Number.isFinite(points[at + 2]);
      if (step < 1.5 && !isLineEnd) continue;
      if (step > 0 && !(edgesPassed(x, y, right, bottom) & edgesPassed(lastX, lastY, right, bottom))) {
        raster.line(lastX * ratio, lastY * ratio, x * ratio, y * ratio, width, colour);
      }
      lastX = x;
      lastY = y;
    }
  }
}
