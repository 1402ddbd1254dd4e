import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatMoney, formatNumber, parseNumber } from '../src/ui/format.ts';

describe('numbers in fields', () => {
  it('reads back exactly what it shows', () => {
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    fc.assert(
      fc.property(finite, (value) => parseNumber(formatNumber(value)) === value),
      { seed: 1 },
    );
  });

  it.each([
    ['1,200.5', 1200.5],
    [' 1 200 000 ', 1_200_000],
    ['−.5', -0.5],
  ])('reads "%s"', (text, value) => expect(parseNumber(text)).toBe(value));

  it.each(['', '1,5', '0,500', '1.200,5', '12,34,567', '0x10', '1e999', '5 km'])('does not guess at "%s"', (text) =>
    expect(parseNumber(text)).toBeUndefined(),
  );

  it('shows cents on small amounts only', () => {
    expect([formatMoney(1200.5), formatMoney(4_180_000.49, 'USD')]).toEqual(['1,200.50', '4,180,000 USD']);
  });
});
