import { expect, test } from 'vitest';
import { amountText, curveFalls, parseCurve, penaltyAmount, penaltyFunction } from '../src/index.ts';

function penalties(text, counts) {
  const at = penaltyFunction(parseCurve(text));
  return counts.map((swaps) => at(swaps) && amountText(penaltyAmount(at(swaps))));
}

test('a price per swap has no upper end', () => {
  expect(penalties('0.1', [0, 3, 1000])).toEqual(['0', '0.3', '100']);
});

test('points are joined by straight lines, and counts outside them are not allowed', () => {
  expect(penalties('2:10, 5:11, 6:-4.5', [1, 2, 3, 5, 6, 7])).toEqual([
    undefined,
    '10',
    '10.333333',
    '11',
    '-4.5',
    undefined,
  ]);
  expect(penalties('4:7', [3, 4, 5])).toEqual([undefined, '7', undefined]);
});

test('a curve falls if any stretch of it does', () => {
  expect(['5', '-5', '0:0,3:0,4:9', '0:0,3:9,4:8'].map((text) => curveFalls(parseCurve(text)))).toEqual([
    false,
    true,
    false,
    true,
  ]);
});

test.each([
  ['', /not a point/],
  ['1,000', /"1" is not a point/],
  ['0:0,1.5:3', /Point 2 .* whole number/],
  ['5:0,5:3', /rising order/],
  ['1e999', /not an amount/],
])('the curve "%s" is refused', (text, message) => {
  expect(() => parseCurve(text)).toThrow(message);
});
