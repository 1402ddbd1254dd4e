import fc from 'fast-check';
import geodesic from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { distanceKm } from '../src/index.ts';

test('short distances agree with GeographicLib to a micrometre, up to the poles', () => {
  const between = (min, max) => fc.integer({ min: min * 1e6, max: max * 1e6 }).map((millionths) => millionths / 1e6);
  fc.assert(
    fc.property(
      between(-179, 179),
      between(-90, 90),
      between(-0.5, 0.5),
      between(-0.5, 0.5),
      (lon, lat, east, north) => {
        const end = [lon + east, Math.max(-90, Math.min(90, lat + north))];
        const exact = geodesic.Geodesic.WGS84.Inverse(lat, lon, end[1], end[0]).s12;
        expect(Math.abs(1000 * distanceKm([lon, lat], end, 'geographic') - exact)).toBeLessThan(1e-6);
      },
    ),
    { seed: 5, numRuns: 3000 },
  );
});
