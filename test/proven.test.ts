/** Through the built library, so that `REGRAFT_DIST` can point it at any release. */
import { resolve } from 'node:path';
import { expect, test } from 'vitest';

const {
  amountToNumber,
  createScenario,
  crossCheck,
  PLAN_FORMATS,
  planDocument,
  priceNetwork,
  provePlan,
  solveFrontier,
  solvePlan,
} = await import(resolve(process.env.REGRAFT_DIST ?? 'dist', 'index.js'));

function solved(costs, basis = 'worst') {
  const links = [{ id: 'ab', from: 'A', to: 'B', costNow: 2, costLow: 1, costHigh: 3, ...costs }];
  const scenario = createScenario({ sites: [{ id: 'A' }, { id: 'B' }], links });
  const network = priceNetwork(scenario);
  const solution = solveFrontier(network, basis);
  return { scenario, network, solution, plan: solvePlan(solution, { swaps: 0 }) };
}

test('a plan that is proven at new prices has the total and the parts of those prices', () => {
  const { total, parts, swaps } = provePlan(solved({ costHigh: 5 }).solution, { ...solved().plan, swaps: 9 });
  expect([amountToNumber(total), amountToNumber(parts.later), swaps]).toEqual([7, 5, 0]);
});

test('a plan that is proven on another basis has that basis', () => {
  const { total, basis } = provePlan(solved().solution, solved({}, 'best').plan);
  expect([amountToNumber(total), basis]).toEqual([5, 'worst']);
});

test.each([
  ['a made-up certificate', (plan) => ({ ...plan, certificate: { version: 1, lines: [], limits: [] } })],
  ['another total', (plan) => ({ ...plan, total: { units: 1n, decimals: 0 } })],
  ['other parts', (plan) => ({ ...plan, parts: { ...plan.parts, now: plan.parts.later, later: plan.parts.now } })],
  ['other swaps', (plan) => ({ ...plan, swaps: 1 })],
  ['another basis', (plan) => ({ ...plan, basis: 'best' })],
  ['older prices', () => solved({ costHigh: 2 }).plan],
])('no export calls a plan with %s proven', async (_, change) => {
  const { scenario, network, plan } = solved();
  expect(planDocument(scenario, network, structuredClone(plan)).provenOptimal).toBe(true);
  expect(planDocument(scenario, network, change(plan))).toMatchObject({ provenOptimal: false, certificate: null });
  const report = await PLAN_FORMATS.html.write({ scenario, network, plan: change(plan) });
  expect(new TextDecoder().decode(report)).toContain('Not proven optimal');
});

test('the cross-check takes switching costs', () => {
  expect(amountToNumber(crossCheck(solved({ costAdd: 1, costDrop: 1 }).network, 'worst', 1).total)).toBe(5);
});
