import { addAmounts, amountToNumber, createScenario, exactJson, InfeasibleError, priceNetwork } from '@regraft/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  buildSteps,
  chosenIds,
  compareBudgets,
  drawFutures,
  futuresDocument,
  futuresExport,
  planFutures,
  recover,
  verifyFutures,
} from '../src/index.ts';
import { networksOf } from './enumeration.ts';
import { anyScenario, idsOf, mesh, scenarioOf, sum, totalOf } from './uncertainty/networks.ts';

const plan = (scenario, request, work) => planFutures(scenario, priceNetwork(scenario), request, work);
const jsonOf = (scenario, answer) => JSON.parse(exactJson(futuresDocument(scenario, answer)));
const verify = (scenario, json) => verifyFutures(scenario, priceNetwork(scenario), JSON.stringify(json));

/** Sites stand far apart, each in a small zone of its own, so a link enters just the zones of its two ends. */
function placed(scenario) {
  const sites = scenario.sites.map((site, i) => ({ ...site, lon: Math.cos(i * 1.2), lat: Math.sin(i * 1.2) }));
  const square = ({ lon, lat }) => [
    [
      [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
      ].map(([x, y]) => [lon + x / 20, lat + y / 20]),
    ],
  ];
  const links = scenario.links.filter(({ from, to }) => from !== to);
  return {
    ...scenario,
    sites,
    links,
    zones: sites.map((site) => ({ id: site.id, polygons: square(site), factors: {} })),
  };
}

const withFutures = anyScenario.map(placed).chain((scenario) => {
  const some = (items, outcome, maxLength) =>
    fc
      .subarray(items, { maxLength: Math.min(maxLength, items.length) })
      .chain((chosen) => fc.tuple(...chosen.map(({ id }) => outcome.map((drawn) => ({ id, outcome: drawn })))));
  const future = fc.record({
    weight: fc.constantFrom(1, 2, 0.35, 0),
    links: some(scenario.links, fc.constantFrom('lost', 'lost', 'high', 'low', 7.125, -1), 3),
    zones: some(scenario.zones, fc.constantFrom('low', 'high'), 2),
    absentSites: fc.subarray(idsOf(scenario.sites.filter(({ joins }) => joins === 'later'))),
  });
  return fc.array(future, { minLength: 1, maxLength: 4 }).map((drawn) => ({
    ...scenario,
    futures: drawn.map((each, i) => ({ ...each, id: `f${i}`, name: `Future ${i}`, weight: i === 0 ? 1 : each.weight })),
  }));
});

/** The least total of each network now in one future, straight from the definitions. */
function totalsIn(scenario, future, nows, { swaps: budget = Infinity, penalty }) {
  const own = (link) => future.links.find(({ id }) => id === link.id)?.outcome;
  const priceOf = (link) => {
    const ends = future.zones.filter(({ id }) => id === link.from || id === link.to).map(({ outcome }) => outcome);
    const outcome = own(link) ?? (ends.includes('high') ? 'high' : ends[0]);
    return typeof outcome === 'number'
      ? outcome
      : ({ high: link.costHigh, low: link.costLow }[outcome] ?? (link.costLow + link.costHigh) / 2);
  };
  const isGone = (link) => own(link) === 'lost' || future.absentSites.some((id) => id === link.from || id === link.to);
  const laters = networksOf({ ...scenario, links: scenario.links.filter((link) => !isGone(link)) }, 'later');
  return nows.map((now) =>
    Math.min(
      ...laters
        .map((later) => totalOf(now, later, priceOf))
        .map(({ swaps, total }) => (swaps > budget ? Infinity : total + swaps * (penalty?.perSwap ?? 0))),
    ),
  );
}

describe('planning for futures', () => {
  it('matches enumeration with zones, lost links, absent sites and rules, and agrees with recover and verify', async () => {
    const goals = fc.constantFrom(
      { swaps: 0 },
      { swaps: 1 },
      { swaps: 1 },
      { swaps: 2 },
      { penalty: { perSwap: 0.3 } },
    );
    const seen = { infeasible: 0, absent: 0 };
    await fc.assert(
      fc.asyncProperty(withFutures, goals, fc.constantFrom('mean', 'worst'), async (scenario, goal, criterion) => {
        const { futures } = scenario;
        const nows = networksOf(scenario, 'now');
        const totals = futures.map((future) => totalsIn(scenario, future, nows, goal));
        const over = (own) =>
          criterion === 'worst' || own.includes(Infinity)
            ? Math.max(...own)
            : sum([...own.keys()], (i) => own[i] * futures[i].weight) / sum(futures, ({ weight }) => weight);
        const optimum = Math.min(...nows.map((_, at) => over(totals.map((own) => own[at]))));
        if (optimum === Infinity) {
          seen.infeasible++;
          return void (await expect(plan(scenario, { goal, criterion })).rejects.toThrow(InfeasibleError));
        }
        seen.absent += Number(futures.some(({ absentSites }) => absentSites.length > 0));
        const answer = await plan(scenario, { goal, criterion });
        const json = jsonOf(scenario, answer);
        const at = nows.findIndex((now) => String(idsOf(now).sort()) === String(json.now.toSorted()));
        expect(json).toMatchObject({
          total: expect.closeTo(optimum, 5),
          lowerBound: json.total,
          gap: 0,
          provenOptimal: true,
        });
        expect(json.futures.map(({ total }) => total)).toEqual(totals.map((own) => expect.closeTo(own[at], 9)));
        expect(json.futures.map(({ foresight }) => foresight)).toEqual(
          totals.map((own) => expect.closeTo(Math.min(...own), 9)),
        );
        const reordered = { ...scenario, links: scenario.links.toReversed(), futures: undefined };
        expect(verify(reordered, json)).toMatchObject({ total: answer.total, lowerBound: answer.lowerBound });

        const shown = futuresExport(scenario, answer);
        const costs = buildSteps(scenario, shown.network, shown.plan).map(({ planCost }) => planCost);
        expect(amountToNumber(addAmounts(...costs, answer.parts.penalty))).toBe(json.total);
        if (!('swaps' in goal)) return;
        const request = { ...futures[0], ...goal, built: json.now, prices: [], lost: [] };
        expect(amountToNumber(recover(scenario, priceNetwork(scenario), request).plan.total)).toBe(
          json.futures[0].total,
        );
      }),
      { seed: 13, numRuns: 150 },
    );
    expect(Math.min(seen.infeasible, seen.absent)).toBeGreaterThan(2);
  });

  const triangle = scenarioOf(['a', 'b', 1, 1, 1], ['b', 'c', 2, 1, 1], ['a', 'c', 4, 1, 1]);
  const losing = (...ids) => ids.map((id) => ({ id, name: `No ${id}`, weight: 1, links: [{ id, outcome: 'lost' }] }));

  it('names the futures that need more swaps, alone or between them', async () => {
    const required = {
      ...triangle,
      links: triangle.links.map((link) => (link.id === 'ab' ? { ...link, now: 'required' } : link)),
    };
    await expect(plan({ ...required, futures: losing('bc', 'ab') }, { goal: { swaps: 0 } })).rejects.toThrow(
      'No network can recover from the future "No ab" within a budget of 0 swaps. It needs at least 1 swap.',
    );
    await expect(plan({ ...triangle, futures: losing('ab', 'bc') }, { goal: { swaps: 0 } })).rejects.toThrow(
      /futures "No ab" and "No bc" within a budget of 0 swaps. Between them they need at least 1 swap/,
    );
  });

  it('charges standing alone to an optional site that is cut off, and nothing later to one that is absent', async () => {
    const { links } = scenarioOf(['grid', 'town', 10, 1, 1], ['grid', 'mine', 20, 2, 2]);
    const sites = [
      { id: 'grid', supplied: true },
      { id: 'town', aloneNow: 100, aloneLater: 300 },
      { id: 'mine', joins: 'later', aloneNow: 50, aloneLater: 700 },
    ];
    const futures = [
      { id: 'c', name: 'Calm', weight: 1 },
      ...losing('gridtown'),
      { id: 'm', name: 'No mine', weight: 1, absentSites: ['mine'] },
    ];
    const scenario = createScenario({ sites, links, futures });
    const json = jsonOf(scenario, await plan(scenario, { goal: { swaps: 1 } }));
    expect(json.futures.map(({ total, parts }) => [total, parts.alone])).toEqual([
      [63, 50],
      [362, 350],
      [61, 50],
    ]);
    expect(json.warnings.join()).not.toMatch(/does not price/);
  });

  it('refuses bad goals, weights and sizes before it searches', async () => {
    const futures = losing('ab');
    const refusal = (changes, request = {}) =>
      plan({ ...triangle, futures, ...changes }, { goal: { swaps: 1 }, ...request });
    await expect(refusal({ futures: [] })).rejects.toThrow('no futures');
    await expect(refusal({ futures: [{ ...futures[0], weight: 0 }] })).rejects.toThrow('weight of 0');
    await expect(refusal({ futures: losing('zz') })).rejects.toThrow('no link "zz"');
    await expect(refusal({}, { goal: { exactSwaps: 1 } })).rejects.toThrow('one price per swap');
    await expect(refusal({}, { draw: { count: 1001 } })).rejects.toThrow('limit of 1,000 futures');
    await expect(plan(mesh(60), { goal: { swaps: 1 }, draw: { count: 1000 } })).rejects.toThrow(
      '10,000,000 for futures × links',
    );
  });
});

describe('drawn futures on a mesh', () => {
  const scenario = mesh(7, { rest: (next) => ({ costAdd: next() % 20 }) });
  const request = { goal: { swaps: 3 }, draw: { count: 5, seed: 4 }, gap: 1 };

  it('are the same whether they are drawn for one search or kept in the scenario', async () => {
    const futures = drawFutures(scenario, priceNetwork(scenario), request.draw).map((future) => ({
      ...future,
      id: future.name,
    }));
    const [drawn, kept] = await Promise.all([
      plan(scenario, request),
      plan({ ...scenario, futures }, { ...request, draw: undefined }),
    ]);
    expect(kept.futures.map(({ total }) => amountToNumber(total))).toEqual(
      drawn.futures.map(({ total }) => amountToNumber(total)),
    );
    expect(chosenIds(scenario, kept.now)).toEqual(chosenIds(scenario, drawn.now));
  });

  it('have a checked best plan from the start, and report progress that never falls', async () => {
    const [bests, done] = [[], []];
    const last = await plan(scenario, request, {
      onBest: (best) => bests.length || bests.push(best()),
      onProgress: (fraction) => done.push(fraction),
    });
    expect(bests[0].gap).toBeGreaterThan(last.gap);
    expect(verify(scenario, jsonOf(scenario, bests[0])).total).toEqual(bests[0].total);
    expect(done).toEqual(done.toSorted((a, b) => a - b));
    expect(done.at(-1)).toBe(1);
    for (const { total } of Object.values(last.rivals)) expect(total.units).toBeGreaterThanOrEqual(last.total.units);
  });

  it('cost less with each larger budget', async () => {
    const rows = await compareBudgets(scenario, priceNetwork(scenario), request);
    const totals = rows.map(({ total }) => amountToNumber(total));
    expect(rows[0].swaps).toBe(0);
    expect(totals).toEqual(totals.toSorted((a, b) => b - a));
    expect(totals.at(-1)).toBeLessThan(totals[0]);
  });

  it('fail verification with any claim that the checker does not confirm', async () => {
    const json = jsonOf(scenario, await plan(scenario, request));
    const [first, ...others] = json.futures;
    const inFirst = (changes) => ({ futures: [{ ...first, ...changes }, ...others] });
    expect(verify(scenario, json).gap).toBe(json.gap);
    for (const [changes, reason] of [
      [{ lowerBound: json.lowerBound + 0.01 }, /states a lower bound/],
      [{ gap: json.gap / 2 }, /smaller gap/],
      [{ provenOptimal: true }, /smaller gap/],
      [{ total: json.total - 1 }, /add up to/],
      [{ goal: { swaps: 2 } }, /budget is 2/],
      [{ criterion: 'worst' }, /weights/],
      [{ draw: { ...json.draw, seed: 5 } }, /Draw 1/],
      [{ futures: others }, /every future/],
      [{ later: json.now }, /"later"/],
      [{ certificate: null }, /no certificate/],
      [inFirst({ total: first.total - 1 }), /Draw 1.*add up to/],
      [inFirst({ later: json.now }), /Draw 1.*better/],
      [inFirst({ add: [] }), /Draw 1.*"add"/],
      [inFirst({ weight: 0.5 }), /Draw 1.*weight/],
    ]) {
      expect(() => verify(scenario, { ...json, ...changes })).toThrow(reason);
    }
  });
});
