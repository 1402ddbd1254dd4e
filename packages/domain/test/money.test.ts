import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  amountFromNumber,
  amountFromRatio,
  amountOfUnits,
  amountText,
  createScenario,
  ExactSum,
  exactJson,
  formatAmount,
  laterCosts,
  parseAmount,
  priceNetwork,
} from '../src/index.ts';

const priced = (...costs) =>
  priceNetwork(
    createScenario({
      sites: [{ id: 'a' }, { id: 'b' }],
      links: costs.map(([costNow, costLow, costHigh], i) => ({
        id: `l${i}`,
        from: 'a',
        to: 'b',
        costNow,
        costLow,
        costHigh,
      })),
    }),
  );
const texts = (network, column) => Array.from(column, (units) => amountText(amountOfUnits(network, units)));

test('given costs keep their digits, and a midpoint is not rounded', () => {
  const network = priced([0.1, 0.000001, 0.000002], [-1200.5, 1, 2]);
  expect(texts(network, network.costs.now)).toEqual(['0.1', '-1200.5']);
  expect(texts(network, laterCosts(network, 'expected'))).toEqual(['0.0000015', '1.5']);
  expect(network.warnings).toEqual([]);
});

test('a seventh decimal is rounded, with a warning', () => {
  const network = priced([0.12345678, 1, 2]);
  expect(texts(network, network.costs.now)).toEqual(['0.123457']);
  expect(network.warnings[0].message).toMatch(/Rounded 1 cost to 6 decimals/);
});

test('large costs leave room for fewer decimals', () => {
  const network = priced([9_000_000_000_000, 1.26, 2]);
  expect(texts(network, network.costs.low)).toEqual(['1.3']);
  expect(network.warnings[0].message).toMatch(/1 decimal, since the largest cost/);
});

test('a cost beyond the range is refused, and the range is stated', () => {
  expect(() => priced([2e14, 1, 2])).toThrow(/cost_now .* limit of ±100,000,000,000,000/);
  expect(() => priced([Number.NaN, 1, 2])).toThrow(/cost_now/);
});

test('sums stay exact past 2^53', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -(2 ** 50), max: 2 ** 52 }), { maxLength: 200 }), (values) => {
      const sum = new ExactSum();
      for (const value of values) sum.add(value);
      expect(sum.value).toBe(values.reduce((total, value) => total + BigInt(value), 0n));
    }),
    { seed: 1 },
  );
});

test('an amount prints as the number it was made from', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      expect(Number(amountText(amountFromNumber(value)))).toBe(value + 0);
    }),
    { seed: 2 },
  );
});

test('amounts are written for people and for machines', () => {
  const large = parseAmount('-12345678901234567890.50');
  expect(formatAmount(large)).toBe('-12,345,678,901,234,567,890.50');
  expect(formatAmount(parseAmount('1000.000'))).toBe('1,000');
  expect(formatAmount(parseAmount('999.5'), 0)).toBe('1,000');
  expect(amountText(amountFromRatio(-2n, 3n, 2))).toBe('-0.67');
  expect(exactJson({ total: large, skipped: undefined, ids: ['"'], flags: Uint8Array.of(1), rows: [{ n: 2n }] })).toBe(
    '{"total":-12345678901234567890.5,"ids":["\\""],"flags":[1],"rows":[{"n":2}]}',
  );
});
