import { amountText, checkScenario, createScenario, priceNetwork, type Scenario } from '@regraft/domain';
import { frontierRows, PlanReplay, solveFrontier } from '@regraft/planner';
import { describe, expect, it } from 'vitest';
import { caveatsOf, gapTo } from '../../src/features/compare/contenders.ts';
import { differencePaint, findDifferences } from '../../src/features/compare/differences.ts';
import { comparisonTable, differencesTable } from '../../src/features/compare/export.ts';
import { letterOf, nextBudget, startingBudgets } from '../../src/features/compare/pins.ts';
import { wager } from './wager.ts';

function contendersOf(...pins: [Scenario, number][]) {
  return pins.map(([scenario, budget], place) => {
    const solution = solveFrontier(priceNetwork(scenario));
    return { letter: letterOf(place), budget, scenario, solution, plan: new PlanReplay(solution).at(budget) };
  });
}

const rowsOf = (totals: number[], fewest = 0) =>
  totals.map((total, i) => ({ swaps: fewest + i, total: { units: BigInt(total), decimals: 0 } }));

describe('pinning budgets', () => {
  const rows = rowsOf([100, 50, 5, 4, 3, 2, 1, 0], 2);

  it('starts with the fewest swaps, and the budget on show or the knee', () => {
    expect(startingBudgets(rows, 6)).toEqual([2, 6]);
    expect(startingBudgets(rows, 2)).toEqual([2, 4]);
    expect(startingBudgets(frontierRows(solveFrontier(priceNetwork(wager()))), 1)).toEqual([0, 1]);
    expect(startingBudgets(rowsOf([7]), 0)).toEqual([0]);
  });

  it('adds a budget that is not pinned yet', () => {
    expect(nextBudget(rows, [2, 6, 9])).toBe(4);
    expect(nextBudget(rows, [2, 4, 9])).toBe(6);
    expect(nextBudget(rowsOf([7]), [0, 1])).toBe(2);
  });
});

describe('comparing plans', () => {
  it('finds the links that differ in what is built now, and draws only those', () => {
    const scenario = wager();
    const differences = findDifferences(contendersOf([scenario, 0], [scenario, 1]));
    expect(
      differencesTable(differences)
        .slice(1)
        .map((row) => [row[0], ...row.slice(-2)]),
    ).toEqual([
      ['safe', 'keep', 'add_later'],
      ['cheap', 'unused', 'drop_later'],
    ]);
    const { pens, penOf } = differencePaint(differences, false);
    expect([...penOf].map((pen) => pens[pen].width > 0 && pens[pen].label)).toEqual([false, 'Only in B', 'Only in A']);
  });

  it('exports exact totals and differences, and calls only a proven plan proven', () => {
    const scenario = wager();
    const contenders = contendersOf([scenario, 0], [scenario, 1]);
    const [header, , second] = comparisonTable(contenders, findDifferences(contenders), ({ letter }) => letter === 'A');
    const texts = second.map((cell) => (typeof cell === 'object' ? amountText(cell) : cell));
    expect(Object.fromEntries(header.map((name, i) => [name, texts[i]]))).toMatchObject({
      total: '60.25',
      cost_now: '20.25',
      difference: '-19.75',
      links_not_in_first: 1,
      links_only_in_first: 1,
      proven_optimal: 'no',
    });
  });

  it('pairs the links of two scenarios by their ends, whatever their ids and order', () => {
    const links = wager().links.map((link, i) => ({
      ...link,
      id: wager().links[(i + 1) % 3].id,
      from: link.to,
      to: link.from,
    }));
    const contenders = contendersOf([wager(), 1], [{ ...wager(), links: links.reverse() }, 1]);
    expect(findDifferences(contenders).links).toEqual([]);
    expect(caveatsOf(contenders)).toEqual([]);
  });

  it('takes the links of a site that has moved for other links, and says so', () => {
    const moved = { ...wager(), sites: wager().sites.with(2, { id: 'C', lon: 36, lat: -7 }) };
    const contenders = contendersOf([wager(), 0], [moved, 0], [{ ...moved }, 0]);
    const differences = findDifferences(contenders);
    expect(
      differencesTable(differences)
        .slice(1)
        .map((row) => [row[0], ...row.slice(-3)]),
    ).toEqual([
      ['safe', 'keep', 'absent', 'absent'],
      ['safe', 'absent', 'keep', 'keep'],
    ]);
    expect(() => checkScenario(differences.scenario)).not.toThrow();
    expect(caveatsOf(contenders)[0]).toContain('they have 2 in the same place');
  });

  it('gives no difference between currencies, and none between the links of unrelated networks with the same ids', () => {
    const sites = wager().sites.map((site, i) => ({ ...site, lon: i, lat: 50 }));
    const contenders = contendersOf(
      [wager(), 0],
      [createScenario({ ...wager(), sites, settings: { currency: 'EUR' } }), 1],
    );
    expect(gapTo(contenders[0], contenders[1])).toBeUndefined();
    expect(findDifferences(contenders).contenders).toHaveLength(1);
    expect(caveatsOf(contenders)).toEqual([
      expect.stringContaining('The currencies differ (A: USD; B: EUR)'),
      expect.stringContaining('no site in common'),
    ]);
  });
});
