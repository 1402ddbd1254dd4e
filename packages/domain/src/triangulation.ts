import Delaunator from 'delaunator';
import { RADIANS } from './geometry.ts';
import type { CoordinateKind } from './scenario.ts';

type Vector = [number, number, number];
type Visit = (a: number, b: number) => void;

const WARM_UP = 1000;
const ORIGIN: Vector = [0, 0, 0];

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

function normalised(vector: Vector): Vector {
  const length = Math.hypot(...vector);
  return [vector[0] / length, vector[1] / length, vector[2] / length];
}

/** Two spellings of one place, at a pole or on the antimeridian, give the very same vector. */
function onSphere(lon: number, lat: number): Vector {
  const radius = Math.abs(lat) === 90 ? 0 : Math.cos(lat * RADIANS);
  const angle = (lon === -180 ? 180 : lon) * RADIANS;
  return [radius * Math.cos(angle), radius * Math.sin(angle), Math.sin(lat * RADIANS)];
}

/** Points are three numbers each. */
function offsetOf(points: Float64Array, i: number, from: Vector = ORIGIN): Vector {
  return [points[3 * i] - from[0], points[3 * i + 1] - from[1], points[3 * i + 2] - from[2]];
}

/** Stereographic projection keeps circles, so the plane's Delaunay edges are the sphere's. */
function projectFrom(pole: Vector, points: Float64Array): Float64Array {
  const east = normalised(cross(pole, Math.abs(pole[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]));
  const north = cross(pole, east);
  const plane = new Float64Array((2 * points.length) / 3);
  for (let i = 0; 3 * i < points.length; i++) {
    const offset = offsetOf(points, i, pole);
    // In metres, roughly: the triangulator's thresholds are absolute.
    const scale = 2.5e7 / dot(offset, offset);
    plane[2 * i] = scale * dot(offset, east);
    plane[2 * i + 1] = scale * dot(offset, north);
  }
  return plane;
}

/** The points in their order along a line, if they lie on one up to rounding, which would upset the triangulator. */
function alongOneLine(plane: Float64Array): number[] | undefined {
  const count = plane.length / 2;
  const dx = (i: number): number => plane[2 * i] - plane[0];
  const dy = (i: number): number => plane[2 * i + 1] - plane[1];
  let far = 0;
  for (let i = 1; i < count; i++) if (dx(i) ** 2 + dy(i) ** 2 > dx(far) ** 2 + dy(far) ** 2) far = i;
  const along = (i: number): number => dx(i) * dx(far) + dy(i) * dy(far);
  for (let i = 0; i < count; i++)
    if (!(Math.abs(dx(i) * dy(far) - dy(i) * dx(far)) <= 1e-6 * along(far))) return undefined;
  return Array.from({ length: count }, (_, i) => i).sort((a, b) => along(a) - along(b));
}

/** Returns the points on the hull. */
function triangulatePlane(plane: Float64Array, visit: Visit): Iterable<number> {
  const line = alongOneLine(plane);
  if (line) {
    for (let i = 1; i < line.length; i++) visit(line[i - 1], line[i]);
    return line;
  }
  // Node 20 compiles the triangulator's sort halfway through a large first call, and then runs it ten times slower.
  if (plane.length > 10 * WARM_UP) new Delaunator(plane.slice(0, WARM_UP));
  const { triangles, halfedges, hull } = new Delaunator(plane);
  for (let edge = 0; edge < triangles.length; edge++) {
    if (edge > halfedges[edge]) visit(triangles[edge], triangles[edge % 3 === 2 ? edge - 2 : edge + 1]);
  }
  return hull;
}

function pointsOnSphere(positions: Float64Array): Float64Array {
  const points = new Float64Array(1.5 * positions.length);
  for (let i = 0; 2 * i < positions.length; i++) {
    const point = onSphere(positions[2 * i], positions[2 * i + 1]);
    for (let axis = 0; axis < 3; axis++) points[3 * i + axis] = point[axis];
  }
  return points;
}

/** The far side of the globe, if all the points lie in the half that faces away from it. */
function farSideOf(points: Float64Array): Vector | undefined {
  const sum: Vector = [0, 0, 0];
  for (let i = 0; i < points.length; i++) sum[i % 3] -= points[i];
  const opposite = normalised(sum);
  for (let i = 0; 3 * i < points.length; i++) if (!(dot(offsetOf(points, i), opposite) < -0.1)) return undefined;
  return opposite;
}

/**
 * Visits each Delaunay edge once. Positions are two numbers each. Of points that coincide, one takes part and the others
 * may get no edge.
 */
export function delaunayEdges(positions: Float64Array, coordinates: CoordinateKind, visit: Visit): void {
  if (positions.length < 4) return;
  if (coordinates === 'flat') {
    triangulatePlane(positions, visit);
    return;
  }
  const points = pointsOnSphere(positions);
  const farSide = farSideOf(points);
  if (farSide) {
    // A region: seen from there, it gets no edges that go round the back.
    triangulatePlane(projectFrom(farSide, points), visit);
    return;
  }
  // Around the globe: one point is the pole, and its neighbours are the hull of the rest.
  const pole = offsetOf(points, 0);
  const rest = [...new Array(points.length / 3).keys()].filter((i) => Math.hypot(...offsetOf(points, i, pole)) > 1e-12);
  const plane = projectFrom(pole, new Float64Array(rest.flatMap((i) => offsetOf(points, i))));
  for (const onHull of triangulatePlane(plane, (a, b) => visit(rest[a], rest[b]))) visit(0, rest[onHull]);
}
