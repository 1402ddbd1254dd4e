import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdit, createScenario, priceEdited, priceNetwork, withCandidateLinks } from '../src/index.ts';

const square = (x, y, side) => [
  [
    [
      [x, y],
      [x + side, y],
      [x + side, y + side],
      [x, y + side],
    ],
  ],
];

function village() {
  const sites = Array.from({ length: 16 }, (_, i) => ({ id: `s${i}`, lon: (i % 4) + i / 50, lat: i >> 2 }));
  const zones = [
    { id: 'marsh', name: '', polygons: square(0.5, 0.5, 1.2), factors: { now: 1.7, high: 3 } },
    { id: 'lake', name: '', polygons: square(2.4, 1.8, 0.4), factors: {}, blocked: true },
  ];
  return withCandidateLinks(createScenario({ sites, zones })).scenario;
}

/** Each makes an edit from a site, a link and a number. */
const edits = [
  (site, _, n) => ({ sites: { update: [{ ...site, lon: n / 30 }] } }),
  (site, _, n) => ({ sites: { update: [{ ...site, joins: ['now', 'later', 'never'][n % 3] }] } }),
  (site, _, n) => ({ sites: { update: [{ ...site, supplied: n % 2 === 0, aloneNow: n }] } }),
  (site) => ({ sites: { remove: [site.id] } }),
  (site, _, n, turn) => ({
    sites: { add: [{ id: `new${turn}`, lon: n / 30, lat: 2 }], addAt: [n % 5] },
    links: { add: [{ id: `to${turn}`, from: site.id, to: `new${turn}` }], addAt: [n % 7] },
  }),
  (_, link) => ({ links: { remove: [link.id] } }),
  (_, link, n) => ({ links: { update: [{ ...link, costHigh: n / 8 }] } }),
  (_, link, n) => ({ links: { update: [{ ...link, now: n % 2 ? 'required' : 'forbidden' }] } }),
  (_, __, n) => ({ zones: { update: [{ id: 'marsh', name: '', polygons: square(0, 0, 2), factors: { now: n } }] } }),
];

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
