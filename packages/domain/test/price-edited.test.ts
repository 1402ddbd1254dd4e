import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdit, patchNetwork, priceEdited, priceNetwork, unitsPerMoney } from '../src/index.ts';
import { edits, village } from './village.ts';

function outcome(price, scenario) {
  try {
    return price(scenario);
  } catch (error) {
    return error.issues ?? expect.fail(error.stack);
  }
}

test('after any edits and undos, pricing what changed gives what pricing all does', () => {
  const step = fc.tuple(fc.constantFrom(...edits), fc.nat(99), fc.nat(99), fc.boolean());
  fc.assert(
    fc.property(fc.array(step, { minLength: 2, maxLength: 6 }), (steps) => {
      let scenario = village();
      priceEdited(scenario);
      for (const [turn, [make, pick, n, isUndone]] of steps.entries()) {
        const { sites, links } = scenario;
        const applied = applyEdit(scenario, make(sites[pick % sites.length], links[pick % links.length], n, turn));
        scenario = applied.scenario;
        expect(outcome(priceEdited, scenario)).toEqual(outcome(priceNetwork, scenario));
        if (isUndone) scenario = applyEdit(scenario, applied.inverse).scenario;
      }
    }),
    { seed: 1, numRuns: 120 },
  );
});

test('an edit reads no link that it leaves alone', () => {
  let reads = 0;
  const before = village();
  Object.defineProperty(before.links.at(-1), 'costNow', { get: () => void reads++ });
  priceEdited(before);
  expect(reads).toBeGreaterThan(0);
  reads = 0;
  priceEdited(applyEdit(before, { sites: { update: [{ ...before.sites[0], lat: 0.2 }] } }).scenario);
  expect(reads).toBe(0);
});

/** In money, and without what a patch leaves as it was. */
function figuresOf({ decimals, costs, alone, partCount: _, warnings: __, ...topology }) {
  const inMoney = (column) => column.map((units) => units / unitsPerMoney({ decimals }));
  const columns = Object.entries({ ...costs, ...(alone && { aloneNow: alone.now, aloneLater: alone.later }) });
  return { topology, joins: alone?.joins, costs: Object.fromEntries(columns.map(([kind, it]) => [kind, inMoney(it)])) };
}

test('a network that is patched after any edits has the costs and rules of one that is priced anew', () => {
  const step = fc.tuple(fc.constantFrom(...edits), fc.nat(99), fc.nat(99));
  const earlier = { scenario: village() };
  earlier.network = priceNetwork(earlier.scenario);
  let patches = 0;
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 4 }), (steps) => {
      const scenario = steps.reduce((edited, [make, pick, n], turn) => {
        const { sites, links } = edited;
        return applyEdit(edited, make(sites[pick % sites.length], links[pick % links.length], n, turn)).scenario;
      }, earlier.scenario);
      const patched = outcome(() => patchNetwork(earlier, scenario, 100), scenario);
      if (!patched) return;
      patches++;
      const anew = outcome(priceNetwork, scenario);
      expect(patched.network ? figuresOf(patched.network) : patched).toEqual(anew.costs ? figuresOf(anew) : anew);
    }),
    { seed: 1, numRuns: 200 },
  );
  expect(patches).toBeGreaterThan(100);
});

test('there is no patch for too many links, other zones, or a cost with more decimals', () => {
  const scenario = village();
  const earlier = { scenario, network: priceNetwork(scenario) };
  const patch = (edit, most = 100) => patchNetwork(earlier, applyEdit(scenario, edit).scenario, most);
  const costing = (costHigh) => ({ links: { update: [{ ...scenario.links[0], costHigh }] } });
  expect(patch(costing(9e6 + 0.25))).toBeDefined();
  expect(patch(costing(9e6 + 0.25), 0)).toBeUndefined();
  expect(patch(costing(9e6 + 0.125))).toBeUndefined();
  expect(patch(costing(9e13))).toBeUndefined();
  expect(patch({ zones: { remove: ['marsh'] } })).toBeUndefined();
});
