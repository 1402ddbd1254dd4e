import { allowedSwaps, checkCurve, curveFalls, type Issue } from '@regraft/domain';
import { describe, expect, it } from 'vitest';
import { curveScale, PRESETS, withAnotherPoint } from '../src/features/plan/penalty/presets.ts';

const frontierOf = (first: number, count: number) =>
  Array.from({ length: count }, (_, i) => ({ swaps: first + i, total: { units: BigInt(1e6 - 37 * i), decimals: 2 } }));

describe('penalty presets', () => {
  it.each(PRESETS)('"$name" is a valid rising curve that allows the whole frontier', ({ make }) => {
    for (let count = 1; count < 40; count++) {
      const rows = frontierOf(count % 3, count);
      const curve = make(curveScale(rows));
      const issues: Issue[] = [];
      checkCurve(curve, issues);
      expect(issues).toEqual([]);
      expect(curveFalls(curve)).toBe(false);
      expect(allowedSwaps(curve)[1]).toBeGreaterThanOrEqual(rows[count - 1].swaps);
    }
  });

  it('adds a point on the line, or after the end when no gap is left', () => {
    const origin = { swaps: 0, cost: 0 };
    expect(withAnotherPoint([origin, { swaps: 5, cost: 50 }])[1]).toEqual({ swaps: 2, cost: 20 });
    expect(withAnotherPoint([origin])).toEqual([origin, { swaps: 1, cost: 0 }]);
  });
});
