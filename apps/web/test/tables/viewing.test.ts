import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bodyHeight, rowsToDraw, scrollToShow, topOf } from '../../src/features/tables/grid/scrolling.ts';
import { filterTest, NO_QUERY, type Query } from '../../src/features/tables/model/query.ts';
import { Desk } from './sheets.ts';

function idsFor(query: Partial<Query>, desk = new Desk('links')) {
  desk.query = { ...NO_QUERY, ...query };
  return desk.sheet.idsIn(desk.range(0, 'id', 9)).join(' ');
}

describe('sorting and filtering', () => {
  it.each([
    ['id', true, 'L10 L2 L1'],
    ['costLow', false, 'L2 L1 L10'],
    ['own:owner', true, 'L1 L2 L10'],
    ['own:owner', false, 'L1 L2 L10'],
  ])(
    'sorts by %s (descending: %s), with derived values among given ones and empty cells last',
    (key, isDescending, ids) => {
      expect(idsFor({ sort: { key, isDescending } })).toBe(ids);
    },
  );

  it("sorts a column of the user's own as numbers if it holds nothing else", () => {
    const desk = new Desk('links');
    desk.paste(desk.range(0, 'own:owner'), '0.5\n-2\n0.25');
    expect(idsFor({ sort: { key: 'own:owner', isDescending: false } }, desk)).toBe('L2 L10 L1');
  });

  it.each([
    ['costNow', '>300', 'L2 L10'],
    ['costNow', '<= 400', 'L1 L2'],
    ['costNow', '350..1,000', 'L2 L10'],
    ['costNow', '<>400', 'L1 L10'],
    ['costLow', '<>', 'L2'],
    ['id', 'l1', 'L1 L10'],
    ['id', '=L1', 'L1'],
    ['from', 'cove', 'L10'],
    ['own:owner', '=', 'L2 L10'],
  ])('filters %s by "%s"', (key, criterion, ids) => {
    expect(idsFor({ filters: { [key]: criterion } })).toBe(ids);
  });

  it('refuses a criterion that is no number in a column of numbers', () => {
    const desk = new Desk('links');
    expect(filterTest(desk.sheet.columns[desk.range(0, 'costNow').left], '>much')).toBeUndefined();
  });

  it('searches ids, names and own columns for every word, without case or accents', () => {
    expect(idsFor({ search: 'ABY' })).toBe('L1 L10');
    expect(idsFor({ search: 'aby grid' })).toBe('L1');
  });
});

describe('scrolling', () => {
  it('can bring any row wholly into view, also where the rows are higher than any element may be', () => {
    const holds = (rowCount: number, height: number, from: number, to: number) => {
      const start = { rowCount, rowHeight: 32, height, scrollTop: 0 };
      const travel = Math.max(0, bodyHeight(start) - height);
      const row = Math.round(to * (rowCount - 1));
      const view = { ...start, scrollTop: scrollToShow({ ...start, scrollTop: Math.round(from * travel) }, row) };
      expect(bodyHeight(view)).toBeLessThan(2 ** 24);
      expect(view.scrollTop).toBeLessThanOrEqual(travel);
      expect(topOf(view, row)).toBeGreaterThanOrEqual(view.scrollTop);
      expect(topOf(view, row) + 32).toBeLessThanOrEqual(view.scrollTop + height);
      const { first, last } = rowsToDraw(view);
      expect(topOf(view, first)).toBeLessThanOrEqual(view.scrollTop);
      expect(topOf(view, last) + 32).toBeGreaterThanOrEqual(Math.min(view.scrollTop + height, bodyHeight(view)));
      expect(last - first).toBeLessThan(60);
    };
    const share = fc.nat(997).map((n) => n / 997);
    const rowCounts = fc.constantFrom(1, 5, 2000, 250_001, 1_000_001);
    fc.assert(fc.property(rowCounts, fc.integer({ min: 60, max: 900 }), share, share, holds), {
      seed: 6,
      numRuns: 1000,
    });
  });
});
