import { readFileSync } from 'node:fs';
import {
  amountToNumber,
  applyEdit,
  createScenario,
  findParts,
  heldSites,
  InfeasibleError,
  InputError,
  priceNetwork,
} from '@regraft/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chooseSites, frontierRows, isChoiceStale, solveFrontier } from '../../src/index.ts';
import { choose, scattered, village } from './scenarios.ts';

const tryPricing = (scenario) => {
  try {
    return priceNetwork(scenario);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
};

/** Every way to set the optional sites, each priced by the engine. None may split what must stay together. */
function byEnumeration(scenario, swaps) {
  const open = priceNetwork(scenario);
  const free = [...scenario.sites.keys()].filter((i) => !Number.isNaN(open.alone.now[i]) && !scenario.sites[i].pinned);
  const held = (stage) => heldSites(scenario, open, open.alone, stage);
  const heldParts = (network, stage) => new Set(findParts(network, stage).partOf.filter((_, i) => held(stage)[i])).size;
  let best = Infinity;
  for (let code = 0; code < 3 ** free.length; code++) {
    const joins = (i) => ['now', 'later', 'never'][Math.floor(code / 3 ** free.indexOf(i)) % 3];
    const sites = scenario.sites.map((site, i) => (free.includes(i) ? { ...site, joins: joins(i) } : site));
    const network = tryPricing({ ...scenario, sites });
    if (!network || free.some((i) => ['now', 'later', 'never'][network.alone.joins[i]] !== joins(i))) continue;
    if (['now', 'later'].some((stage) => heldParts(network, stage) > heldParts(open, stage))) continue;
    const row = frontierRows(solveFrontier(network)).findLast((row) => row.swaps <= swaps);
    if (row) best = Math.min(best, amountToNumber(row.total));
  }
  return best;
}

function smallScenarios(withRules) {
  const amount = (least, most) => fc.integer({ min: withRules ? least : 0, max: most });
  const rarely = (...values) =>
    withRules ? fc.oneof({ arbitrary: fc.constant({}), weight: 5 }, fc.constantFrom(...values)) : fc.constant({});
  const optional = fc.record({ aloneNow: amount(-3, 15), aloneLater: amount(-3, 40) });
  const site = fc.tuple(
    fc.oneof({ arbitrary: optional, weight: 5 }, fc.constantFrom({}, { aloneNow: 0 }, { supplied: true })),
    rarely({ pinned: true }, { pinned: true, joins: 'never' }, { pinned: true, joins: 'later' }),
  );
  const link = fc.tuple(
    fc.record({
      from: fc.nat(5),
      to: fc.nat(5),
      costNow: amount(-2, 25),
      costHigh: amount(-2, 15),
      costAdd: fc.nat(10),
      costDrop: fc.nat(3),
    }),
    rarely(
      { existing: true },
      { now: 'required' },
      { later: 'required' },
      { now: 'forbidden' },
      { later: 'forbidden' },
    ),
  );
  const parts = fc.tuple(
    fc.array(site, { minLength: 4, maxLength: 4 }),
    optional,
    fc.array(link, { minLength: 5, maxLength: 11 }),
  );
  return parts.map(([sites, last, links]) =>
    createScenario({
      sites: [[{ supplied: true }], ...sites, [last]].map(([kind, rule], i) => ({ id: `s${i}`, ...kind, ...rule })),
      links: links.map(([{ from, to, ...costs }, rule], i) => ({
        id: `l${i}`,
        from: `s${from}`,
        to: `s${to}`,
        costLow: costs.costHigh,
        ...costs,
        ...rule,
      })),
    }),
  );
}

describe('choosing sites', () => {
  it.each([
    ['on plain networks', false],
    ['with pins, rules and negative costs', true],
  ])('ends exactly, and agrees with enumeration, %s', (_, withRules) => {
    const agrees = (scenario, swaps) => {
      fc.pre(tryPricing(scenario) !== undefined);
      const best = byEnumeration(scenario, swaps);
      if (best === Infinity) return void expect(() => choose(scenario, swaps)).toThrow(InfeasibleError);
      const { plan, lowerBound, gap } = choose(scenario, swaps);
      expect([amountToNumber(plan.total), amountToNumber(lowerBound), gap]).toEqual([best, best, 0]);
    };
    fc.assert(fc.property(smallScenarios(withRules), fc.nat(3), agrees), { seed: 5, numRuns: withRules ? 80 : 25 });
  });

  it('puts a village off while its demand is small, if the budget allows', () => {
    const joinsWith = (swaps) => choose(village(), swaps).scenario.sites.map(({ joins }) => joins);
    expect(joinsWith(0)).toEqual([undefined, undefined, undefined, 'never']);
    expect(joinsWith(1)).toEqual([undefined, undefined, 'later', 'never']);
    const { plan, connectingAll, connectingNone } = choose(village(), 1);
    expect([plan.total, connectingAll, connectingNone].map(amountToNumber)).toEqual([235, 395, 835]);
  });

  it('is one edit, which is stale once a cost, a pin or a site changes, but not a name', () => {
    const { scenario, inverse } = applyEdit(village(), choose(village(), 1).edit);
    expect(applyEdit(scenario, inverse).scenario).toEqual(village());
    const isStaleAfter = (edit) => {
      const edited = applyEdit(scenario, edit).scenario;
      return isChoiceStale(edited, priceNetwork(edited));
    };
    const [, town, , farm] = scenario.sites;
    expect(isStaleAfter({ sites: { update: [{ ...town, name: 'Town' }] } })).toBe(false);
    expect(isStaleAfter({ sites: { update: [{ ...farm, aloneLater: 31 }] } })).toBe(true);
    expect(isStaleAfter({ sites: { update: [{ ...farm, joins: 'now' }] } })).toBe(true);
    expect(isStaleAfter({ sites: { update: [{ ...farm, pinned: true }] } })).toBe(true);
    expect(isStaleAfter({ links: { update: [{ ...scenario.links[2], costNow: 1 }] } })).toBe(true);
  });

  it('says what to mark when nothing is supplied, or nothing is optional', () => {
    const withSites = (change) => ({ ...village(), sites: village().sites.map(change) });
    expect(() =>
      choose(
        withSites(({ id, extra }) => ({ id, extra, aloneNow: 1 })),
        0,
      ),
    ).toThrow(/Mark the substations/);
    expect(() =>
      choose(
        withSites(({ id, extra }) => ({ id, extra })),
        0,
      ),
    ).toThrow(/what standing alone costs/);
  });

  it('gives the same choice in any order of the rows, and a true bound when it is cut short', () => {
    const scenario = scattered(150);
    const full = choose(scenario, 8);
    const reversed = choose({ ...scenario, sites: scenario.sites.toReversed(), links: scenario.links.toReversed() }, 8);
    expect(reversed.scenario.sites.toReversed()).toEqual(full.scenario.sites);
    expect(full.gap).toBeLessThan(0.01);
    for (const options of [{ timeLimit: 1e-9 }, { gap: 30 }]) {
      const early = chooseSites(scenario, priceNetwork(scenario), 8, options);
      expect(early.gap).toBeGreaterThan(full.gap);
      expect(amountToNumber(early.lowerBound)).toBeLessThanOrEqual(amountToNumber(full.plan.total));
    }
  });

  it('keeps its bound true on sums that a double cannot hold', () => {
    const vast = (item) =>
      Object.fromEntries(
        Object.entries(item).map(([key, value]) => [key, typeof value === 'number' ? value * 1e11 + 1 : value]),
      );
    const { plan, lowerBound, gap } = choose(
      { ...village(), sites: village().sites.map(vast), links: village().links.map(vast) },
      1,
    );
    expect(amountToNumber(plan.total)).toBe(235e11 + 7);
    expect(lowerBound.units).toBeLessThanOrEqual(plan.total.units);
    expect(gap).toBeLessThan(1e-9);
  });
});

describe.skipIf(!process.env.REGRAFT_SHARED)('choices with known optima', () => {
  it('matches each', () => {
    const lines = readFileSync(`${process.env.REGRAFT_SHARED}/cases/optional-sites.jsonl`, 'utf8').trim().split('\n');
    for (const { sites, links, swaps, optimum } of lines.map((line) => JSON.parse(line))) {
      const scenario = createScenario({
        sites: sites.map((row) => ({
          id: row.id,
          supplied: row.supplied === 'yes',
          ...(row.alone_now !== '' && { aloneNow: row.alone_now, aloneLater: row.alone_later }),
        })),
        links: links.map(({ id, from, to, ...row }) => ({
          id,
          from,
          to,
          costNow: row.cost_now,
          costLow: row.cost_low,
          costHigh: row.cost_high,
          costAdd: row.cost_add,
          costDrop: row.cost_drop,
        })),
      });
      const { plan, gap } = choose(scenario, swaps);
      expect([amountToNumber(plan.total), gap]).toEqual([optimum, 0]);
    }
  });

  it.each([
    ['track1-instance001', 503],
    ['track2-instance001', 1086],
    ['track2-instance100', 165_984_329],
    ['track3-instance100', 91_509_264],
    ['track3-instance143', 228_330_602],
    ['track3-instance193', 182_361],
  ])('comes near the optimum of %s of PACE 2018, as sites and junctions', (name, optimum) => {
    const lines = readFileSync(`${process.env.REGRAFT_SHARED}/data/pace2018/${name}.gr`, 'utf8').split('\n');
    const rows = (kind) => lines.filter((line) => line.startsWith(`${kind} `)).map((line) => line.trim().split(' '));
    const terminals = new Set(rows('T').map(([, id]) => id));
    const ids = Array.from({ length: Number(rows('Nodes')[0][1]) }, (_, i) => String(i + 1));
    const sites = ids.map((id) => (terminals.has(id) ? { id } : { id, aloneNow: 0 }));
    const links = rows('E').map(([, from, to, cost], i) => ({
      id: `l${i}`,
      from,
      to,
      costNow: Number(cost),
      costLow: 0,
      costHigh: 0,
    }));
    const { plan, lowerBound } = choose(createScenario({ sites, links }), 0);
    expect(amountToNumber(plan.total)).toBeLessThanOrEqual(1.01 * optimum);
    expect(amountToNumber(plan.total)).toBeGreaterThanOrEqual(optimum);
    expect(amountToNumber(lowerBound)).toBeLessThanOrEqual(optimum);
  });
});
