import Delaunator from 'delaunator';
import { RADIANS } from './geometry.ts';
import type { CoordinateKind, Position } from './scenario.ts';

type Vector = [number, number, number];
type Visit = (a: number, b: number) => void;

const WARM_UP = 1000;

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
function onSphere(position: Position): Vector {
  const lon = position[0];
  const lat = position[1];
  const radius = Math.abs(lat) === 90 ? 0 : Math.cos(lat * RADIANS);
  const angle = (lon === -180 ? 180 : lon) * RADIANS;
  return [radius * Math.cos(angle), radius * Math.sin(angle), Math.sin(lat * RADIANS)];
}

/** Stereographic projection keeps circles, so the plane's Delaunay edges are the sphere's. */
function projectFrom(pole: Vector, points: Vector[]): Float64Array {
  const east = normalised(cross(pole, Math.abs(pole[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]));
  const north = cross(pole, east);
  const plane = new Float64Array(2 * points.length);
  points.forEach((point, i) => {
    const offset: Vector = [point[0] - pole[0], point[1] - pole[1], point[2] - pole[2]];
    // In metres, roughly: the triangulator's thresholds are absolute.
    const scale = 2.5e7 / dot(offset, offset);
    plane[2 * i] = scale * dot(offset, east);
    plane[2 * i + 1] = scale * dot(offset, north);
  });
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

/** Visits each Delaunay edge once. Of points that coincide, one takes part and the others may get no edge. */
export function delaunayEdges(positions: readonly Position[], coordinates: CoordinateKind, visit: Visit): void {
  if (positions.length < 2) return;
  if (coordinates === 'flat') {
    triangulatePlane(Float64Array.from(positions.flat()), visit);
    return;
  }
  const points = positions.map(onSphere);
  const opposite = normalised(
    points.reduce((sum, p): Vector => [sum[0] - p[0], sum[1] - p[1], sum[2] - p[2]], [0, 0, 0]),
  );
  if (points.every((point) => dot(point, opposite) < -0.1)) {
    // A region: seen from the far side of the globe, it gets no edges that go round the back.
    triangulatePlane(projectFrom(opposite, points), visit);
    return;
  }
  // Around the globe: one point is the pole, and its neighbours are the hull of the rest.
  const pole = points[0];
  const rest = [...points.keys()].filter(
    (i) => Math.hypot(...points[i].map((value, axis) => value - pole[axis])) > 1e-12,
  );
  const plane = projectFrom(
    pole,
    rest.map((i) => points[i]),
  );
  for (const onHull of triangulatePlane(plane, (a, b) => visit(rest[a], rest[b]))) visit(0, rest[onHull]);
}
