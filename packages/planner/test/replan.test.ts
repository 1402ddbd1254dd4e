import { amountText, applyEdit, patchNetwork, priceNetwork } from '@regraft/domain';
import { expect, test } from 'vitest';
import { edits, village } from '../../domain/test/village.ts';
import {
  frontierRows,
  measuredAfter,
  PlanReplay,
  quantitiesOf,
  Replanner,
  solveFrontier,
  solvePlan,
} from '../src/index.ts';

const plain = village();
const scenario = {
  ...plain,
  links: plain.links.map((link, i) => ({ ...link, costHigh: 3e6 + 1e5 * ((i * 37) % 41) })),
};
const network = priceNetwork(scenario);
const solution = solveFrontier(network);

/** Every kind of edit but that of a zone, on each of some sites and links. */
const edited = edits.slice(0, -1).flatMap((make) =>
  [0, 5, 10, 14].flatMap((pick) => {
    const after = applyEdit(scenario, make(scenario.sites[pick], scenario.links[2 * pick], 8 * pick + 16, 0)).scenario;
    return [{ after, patched: patchNetwork({ scenario, network }, after, 100) }];
  }),
);

test('the plan after an edit costs what the new frontier says, at the earlier budget and at others', () => {
  expect(solution.run.startSwaps).toBeGreaterThan(3);
  for (const { after, patched } of edited) {
    const anew = solveFrontier(priceNetwork(after));
    const replanner = new Replanner(solution, solvePlan(solution, { swaps: 2 }));
    for (const budget of [2, 2, 0, 30]) {
      const expected = budget < frontierRows(anew)[0].swaps ? undefined : new PlanReplay(anew).at(budget);
      const [found, wanted] = [replanner.after(patched, budget), expected].map(
        (plan) => plan && [plan.swaps, amountText(plan.total)],
      );
      expect(found).toEqual(wanted);
    }
  }
});

test('lengths that are kept over an edit give the quantities that measuring anew does', () => {
  const measured = new Float64Array(scenario.links.length);
  const all = (links) => ({ ...new PlanReplay(solution).at(0), now: new Uint8Array(links.length).fill(1) });
  quantitiesOf(scenario, all(scenario.links), network, measured);
  for (const { after } of edited) {
    const kept = measuredAfter({ scenario, network, measured }, after);
    expect(kept.filter((km) => km > 0).length).toBeGreaterThan(20);
    expect(quantitiesOf(after, all(after.links), undefined, kept)).toEqual(quantitiesOf(after, all(after.links)));
  }
});
