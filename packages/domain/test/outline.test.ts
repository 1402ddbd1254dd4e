import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Outline } from '../src/outline.ts';

const edgesOf = (rings) => rings.flatMap((ring) => ring.map((point, i) => [point, ring[(i + 1) % ring.length]]));

/** A walk of short steps on whole numbers, so that corners, cell borders and questions often coincide. */
const ring = fc
  .array(fc.tuple(fc.integer({ min: -2, max: 2 }), fc.integer({ min: -2, max: 2 })), { minLength: 3, size: 'large' })
  .map((steps) => {
    let at = [0, 0];
    return steps.map(([dx, dy]) => {
      at = [at[0] + dx, at[1] + dy];
      return at;
    });
  });
const point = fc
  .tuple(fc.integer({ min: -40, max: 40 }), fc.integer({ min: -40, max: 40 }))
  .map(([x, y]) => [x / 2, y / 2]);

test('the grid answers as a look at every edge does', () => {
  fc.assert(
    fc.property(fc.array(ring, { minLength: 1, maxLength: 2 }), fc.array(point, { minLength: 40 }), (rings, points) => {
      const [outline, edges] = [new Outline(rings, 0), edgesOf(rings)];
      const isInside = ([x, y]) =>
        edges.filter(([[ax, ay], [bx, by]]) => ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax))
          .length %
          2 ===
        1;
      expect(points.map(([x, y]) => outline.contains(x, y))).toEqual(points.map(isInside));

      const [a, b] = points;
      const side = (p, q, r) => (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
      const found = [];
      outline.addCrossings(a, b, found);
      for (const [p, q] of edges) {
        if (side(a, b, p) * side(a, b, q) > 0 || side(p, q, a) * side(p, q, b) >= 0) continue;
        expect(found).toContainEqual(expect.closeTo(side(p, q, a) / (side(p, q, a) - side(p, q, b)), 12));
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});
