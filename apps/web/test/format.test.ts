import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatMoney, formatNumber, parseNumber, readingsOf } from '../src/ui/format.ts';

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
    ['1,5', 1.5],
    ['0,500', 0.5],
    ['1.200,5', 1200.5],
    ['12,34,567', 1_234_567],
    ['10k', 10_000],
  ])('reads "%s"', (text, value) => expect(parseNumber(text)).toBe(value));

  it.each(['', '1,2,3', '0x10', '1e999', '5 km', '5 m', '2%'])('does not guess at "%s"', (text) =>
    expect(parseNumber(text)).toBeUndefined(),
  );

  it.each([
    ['2%', 'percent', '.', [2]],
    ['2,125 %', 'percent', ',', [2.125]],
    ['€1.1M', 'money', '.', [1_100_000]],
    ['8,2k EUR', 'money', ',', [8200]],
    ['25,000', 'money', '.', [25_000]],
    ['1.125', 'plain', '.', [1.125]],
    ['25.000', 'money', '.', [25, 25_000]],
    ['25.000', 'plain', '.', [25, 25_000]],
    ['25.000', 'money', ',', [25, 25_000]],
    ['25,000', 'money', ',', [25, 25_000]],
  ])('takes "%s" as %s from someone whose decimal mark is "%s" for %j', (text, kind, mark, readings) =>
    expect(readingsOf(text, kind, mark)).toEqual(readings),
  );

  it('shows cents on small amounts only', () => {
    expect([formatMoney(1200.5), formatMoney(4_180_000.49, 'USD')]).toEqual(['1,200.50', '4,180,000 USD']);
  });
});
