import {
  addAmounts,
  amountText,
  amountToNumber,
  BASES,
  createScenario,
  exactJson,
  InfeasibleError,
  parseCurve,
  priceNetwork,
  VerificationError,
} from '@regraft/domain';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  buildSteps,
  chosenIds,
  crossCheck,
  frontierRows,
  frontierSummary,
  PlanReplay,
  planDocument,
  provePlan,
  solveByReduction,
  solveFrontier,
  solvePlan,
  verifyPlan,
} from '../src/index.ts';
import { enumeratePlans, smallScenario } from './enumeration.ts';

const anyScenario = fc.oneof(smallScenario(), smallScenario({ switching: true }));
const basis = fc.constantFrom(...BASES);
const idsOf = (links) => links.map(({ id }) => id).sort();

/** The least total, and among equals the fewest swaps. */
function best(plans, penalty = (_) => 0) {
  const priced = plans
    .map(({ swaps, total }) => ({ swaps, total: total + penalty(swaps) }))
    .filter(({ total }) => !Number.isNaN(total));
  return priced.sort((a, b) => a.total - b.total || a.swaps - b.swaps)[0];
}

function expectBest(scenario, plans, expected, solve) {
  if (!expected) return expect(solve).toThrow(InfeasibleError);
  const plan = solve();
  expect({ swaps: plan.swaps, total: amountToNumber(plan.total) }).toEqual(expected);
  const chosen = String([chosenIds(scenario, plan.now).sort(), '→', chosenIds(scenario, plan.later).sort()]);
  expect(plans.map(({ now, later }) => String([idsOf(now), '→', idsOf(later)]))).toContain(chosen);
}

test('the frontier and the plan of every budget match enumeration', () => {
  fc.assert(
    fc.property(anyScenario, basis, (scenario, chosenBasis) => {
      const plans = enumeratePlans(scenario, chosenBasis);
      const solution = solveFrontier(priceNetwork(scenario), chosenBasis);
      const replay = new PlanReplay(solution);
      const rows = [];
      for (let budget = 0; budget <= 9; budget++) {
        const expected = best(plans.filter(({ swaps }) => swaps <= budget));
        expectBest(scenario, plans, expected, () => provePlan(solution, replay.at(budget)));
        if (expected?.swaps === budget) rows.push(expected);
      }
      expect(frontierRows(solution).map(({ swaps, total }) => ({ swaps, total: amountToNumber(total) }))).toEqual(rows);
    }),
    { seed: 11, numRuns: 400 },
  );
});

test('exact counts, penalty curves of any shape and the reduction match enumeration', () => {
  const costs = fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(smallScenario(), fc.nat(3), costs, (scenario, count, curve) => {
      const plans = enumeratePlans(scenario, 'worst');
      const network = priceNetwork(scenario);
      const solution = solveFrontier(network);
      expectBest(scenario, plans, best(plans.filter(({ swaps }) => swaps === count)), () =>
        solvePlan(solution, { exactSwaps: count }),
      );
      expectBest(scenario, plans, best(plans.filter(({ swaps }) => swaps <= count)), () =>
        solveByReduction(solveFrontier(network), count),
      );
      const points = curve.map((cost, i) => ({ swaps: count + i, cost }));
      expectBest(
        scenario,
        plans,
        best(plans, (swaps) => curve[swaps - count]),
        () => solvePlan(solution, { penalty: { points } }),
      );
    }),
    { seed: 12, numRuns: 400 },
  );
});

test('the reduction matches enumeration with switching costs', () => {
  fc.assert(
    fc.property(smallScenario({ switching: true }), fc.nat(3), (scenario, count) => {
      const plans = enumeratePlans(scenario, 'worst');
      const network = priceNetwork(scenario);
      const expected = best(plans.filter(({ swaps }) => swaps <= count));
      if (expected) expect(amountToNumber(crossCheck(network, 'worst', count).total)).toBe(expected.total);
      else
        expect(() => crossCheck(network, 'worst', count)).toThrow(
          `at least ${Math.min(...plans.map(({ swaps }) => swaps))} swap`,
        );
      expectBest(scenario, plans, expected, () => solveByReduction(solveFrontier(network), count));
    }),
    { seed: 15, numRuns: 300 },
  );
});

test('verification accepts the best plan, and no dearer one whatever total it claims', () => {
  let refused = 0;
  fc.assert(
    fc.property(anyScenario, (scenario) => {
      const network = priceNetwork(scenario);
      const solution = solveFrontier(network);
      const plan = solvePlan(solution, { swaps: frontierRows(solution)[0].swaps + 1 });
      const { parts: _, ...document } = JSON.parse(exactJson(planDocument(scenario, network, plan)));
      const reordered = { ...scenario, links: scenario.links.toReversed() };
      expect(verifyPlan(reordered, priceNetwork(reordered), JSON.stringify(document)).total).toEqual(plan.total);
      const dearer = enumeratePlans(scenario, 'worst').filter(
        ({ swaps, total }) => swaps <= document.goal.swaps && total > document.total,
      );
      for (const { now, later, swaps, total } of dearer.slice(0, 4)) {
        for (const claimed of [total, document.total]) {
          const forged = JSON.stringify({ ...document, now: idsOf(now), later: idsOf(later), swaps, total: claimed });
          expect(() => verifyPlan(scenario, network, forged)).toThrow(VerificationError);
          refused++;
        }
      }
    }),
    { seed: 13, numRuns: 200 },
  );
  expect(refused).toBeGreaterThan(300);
});

test('the build plan lists each link once, adds up, and grows from what is built', () => {
  fc.assert(
    fc.property(anyScenario, (scenario) => {
      const network = priceNetwork(scenario);
      const plan = solvePlan(solveFrontier(network), { penalty: { perSwap: 0.1 } });
      const steps = buildSteps(scenario, network, plan);
      expect(idsOf(steps.map(({ link }) => link))).toEqual(
        idsOf(scenario.links.filter((link, i) => link.existing || plan.now[i] || plan.later[i])),
      );
      expect(amountText(addAmounts(plan.parts.penalty, ...steps.map(({ planCost }) => planCost)))).toBe(
        amountText(plan.total),
      );
      const phase = ({ action }) => ({ existing: 0, keep: 1, drop_later: 1, add_later: 2 })[action];
      expect(steps.map(phase)).toEqual(steps.map(phase).sort());
      steps.forEach((step, i) => {
        const built = new Set(steps.slice(0, i).flatMap(({ link }) => [link.from, link.to]));
        const attaches = ({ link }) => built.has(link.from) || built.has(link.to);
        // A step may start a new part only when nothing of its phase could attach.
        if (!attaches(step))
          expect(steps.slice(i).filter((other) => phase(other) === phase(step) && attaches(other))).toEqual([]);
      });
    }),
    { seed: 14, numRuns: 200 },
  );
});

function chain(count, costs) {
  const sites = Array.from({ length: count + 1 }, (_, i) => ({ id: `s${i}` }));
  return createScenario({
    sites,
    links: sites.slice(1).map(({ id }, i) => ({ id: `l${i}`, from: `s${i}`, to: id, ...costs })),
  });
}

test('the build order starts at the chosen root', () => {
  const scenario = chain(3, { costNow: 1, costLow: 1, costHigh: 1 });
  scenario.settings.root = 's3';
  const network = priceNetwork(scenario);
  expect(
    buildSteps(scenario, network, new PlanReplay(solveFrontier(network)).at(0)).map(({ link }) => link.id),
  ).toEqual(['l2', 'l1', 'l0']);
});

test('a total past 2^53 is exact, and verification sees its last digit', () => {
  const scenario = chain(1001, { costNow: 99_999_999_999_999, costLow: 0, costHigh: 99_999_999_999_998 });
  const network = priceNetwork(scenario);
  const text = exactJson(planDocument(scenario, network, solvePlan(solveFrontier(network), { swaps: 0 })));
  const total = 1001n * 199_999_999_999_997n;
  expect(text).toContain(`"total":${total},`);
  expect(verifyPlan(scenario, network, text).swaps).toBe(0);
  expect(() => verifyPlan(scenario, network, text.replace(`${total}`, `${total + 1n}`))).toThrow(/add up to/);
});

test('with switching costs, exact counts and falling curves are refused with the reason', () => {
  const network = priceNetwork(chain(2, { costNow: 1, costLow: 1, costHigh: 1, costAdd: 1 }));
  expect(() => solvePlan(solveFrontier(network), { exactSwaps: 0 })).toThrow(/switching costs/);
  expect(() => solvePlan(solveFrontier(network), { penalty: parseCurve('0:5,9:4') })).toThrow(
    /falls .* switching costs/,
  );
});

test('the summary names the budget that captures 90% of the saving, or says that there is none', () => {
  const rows = (...totals) => totals.map((units, swaps) => ({ swaps, total: { units: BigInt(units), decimals: 0 } }));
  expect(frontierSummary(rows(1000, 940, 910, 900))).toMatchObject({ knee: 2, savingShare: 0.1 });
  expect(frontierSummary(rows(1000, 940, 911, 900)).knee).toBe(3);
  expect(frontierSummary(rows(1000)).sentence).toMatch(/saves nothing/);
});
