import { amountToNumber, exactJson, priceNetwork, VerificationError } from '@regraft/domain';
import { describe, expect, it } from 'vitest';
import { forceSite, solveFrontier } from '../../src/index.ts';
import { documentOf, questionNamed, soloCrew, verifyDocument, withDefaults } from '../../src/questions/index.ts';
import { choose, scattered, village } from './scenarios.ts';

async function documentFor(scenario, name, asked) {
  const [question, request] = [questionNamed(name), withDefaults(name, asked)];
  const inputs = { scenario, network: priceNetwork(scenario) };
  const subject = { ...inputs, solution: solveFrontier(inputs.network), onProgress() {}, onBest() {} };
  const answer = await question.answer(subject, request, (setup) => soloCrew(question.helper, setup));
  return JSON.parse(exactJson(documentOf({ name, inputs, request, answer })));
}

const verify = (scenario, document) =>
  verifyDocument({ scenario, network: priceNetwork(scenario) }, JSON.stringify(document));

describe('every question knows supplied sites, sites that are left out, and what standing alone costs', () => {
  const { scenario: chosen, plan } = choose(scattered(25), 0);
  const isIn = (id) => chosen.sites.find((site) => site.id === id).joins !== 'never';
  /** The same network in older terms: the supply is joined by an existing link, and the others are not there. */
  const plain = {
    ...chosen,
    sites: chosen.sites.filter(({ id }) => isIn(id)).map(({ id, lon, lat }) => ({ id, lon, lat })),
    links: [
      ...chosen.links.filter(({ from, to }) => isIn(from) && isIn(to)),
      { id: 'bus', from: 's0', to: 's1', existing: true },
    ],
  };
  const built = chosen.links.filter((_, link) => plan.now[link]).map(({ id }) => id);
  const goal = { swaps: 1 };

  it.each([
    ['solve', { goal }, ({ total, ordinary }) => [total, ordinary.total]],
    ['frontier', {}, ({ rows }) => rows.map(({ total }) => total)],
    ['cross-check', goal, ({ total }) => [total]],
    ['recover', { built, swaps: 1, prices: [{ id: built[0], cost: 1e5 }] }, ({ total }) => [total]],
    ['stress', { swaps: [1], draws: 5 }, ({ rows, ordinary }) => [rows[0].worst, ordinary.worst]],
    ['bounded', { swaps: 1, setback: { gamma: 0 } }, ({ lowerBound, upperBound }) => [lowerBound, upperBound]],
    ['why', { goal, linkId: built[0] }, ({ total, required }) => [total, required.total]],
  ])('%s', async (name, request, totalsOf) => {
    const [totals, without] = await Promise.all(
      [chosen, plain].map(async (scenario) => totalsOf(await documentFor(scenario, name, request))),
    );
    const alone = amountToNumber(plan.parts.alone);
    expect(alone).toBeGreaterThan(0);
    expect(totals).toEqual(without.map((total) => expect.closeTo(total + alone, 4)));
  });

  it('draws totals between the best case and the worst', async () => {
    const [{ rows }, best] = await Promise.all([
      documentFor(chosen, 'stress', { swaps: [0], draws: 20 }),
      documentFor(chosen, 'bounded', { swaps: 0, setback: { gamma: 0 } }),
    ]);
    expect(rows[0].p5).toBeGreaterThan(best.lowerBound);
    expect(rows[0].p95).toBeLessThan(rows[0].worst);
  });

  it('says what a backup leaves out, and that no link can be required at a site that is left out', async () => {
    const [backup, without] = await Promise.all([chosen, plain].map((scenario) => documentFor(scenario, 'backup', {})));
    expect([backup.total, backup.warnings.at(-1)]).toEqual([without.total, expect.stringMatching(/stand alone/)]);
    const linkId = chosen.links.find(({ from }) => !isIn(from)).id;
    expect((await documentFor(chosen, 'why', { goal, linkId })).required.possible).toBe(false);
  });
});

describe('the JSON of a choice', () => {
  it('is verified against the files from before it, in any order', async () => {
    const scenario = scattered(60);
    const document = await documentFor(scenario, 'choose-sites', { swaps: 3 });
    const reordered = { ...scenario, sites: scenario.sites.toReversed(), links: scenario.links.toReversed() };
    expect(amountToNumber(verify(reordered, document).total)).toBe(document.total);
    expect(document.joins.later.length).toBeGreaterThan(0);
  });

  it('is refused if it claims more than it proves, or leaves out what it may not', async () => {
    const document = await documentFor(village(), 'choose-sites', { swaps: 1 });
    expect(document).toMatchObject({
      total: 235,
      lowerBound: 235,
      gap: 0,
      provenOptimal: true,
      joins: { now: ['town'], later: ['village'], never: ['farm'] },
    });
    expect(document.sites).toMatchObject({
      alone: { sites: 1, demand: 20 },
      costPerDemand: { alone: 2, overall: 0.235 },
      saving: { connectingAll: 160, connectingNone: 600 },
    });
    const changing = (id, change) => ({
      ...village(),
      sites: village().sites.map((site) => (site.id === id ? change(site) : site)),
    });
    const connectingAll = await documentFor(village(), 'solve', { goal: { swaps: 1 } });
    const cheaperLink = {
      ...village(),
      links: village().links.map((link, i) => (i === 2 ? { ...link, costNow: 1, costHigh: 10, costAdd: 1 } : link)),
    };
    for (const [scenario, claim, reason] of [
      [village(), { ...connectingAll, boundProof: document.boundProof, lowerBound: 395, gap: 0 }, /claims more/],
      [cheaperLink, document, /claims more|does not hold/],
      [village(), { ...document, boundProof: { step: 'apart' } }, /does not hold/],
      [changing('farm', (site) => ({ ...site, pinned: true })), document, /pinned to join now/],
      [changing('farm', ({ id }) => ({ id })), document, /not optional/],
      [
        changing('farm', ({ id }) => ({ id })),
        { ...document, joins: { now: [], later: [], never: ['village'] } },
        /must be connected/,
      ],
    ]) {
      expect(() => verify(scenario, claim)).toThrow(VerificationError);
      expect(() => verify(scenario, claim)).toThrow(reason);
    }
  });
});

describe('forcing a site', () => {
  it('costs what choosing again with the site pinned does', () => {
    const scenario = scattered(14);
    const { plan } = choose(scenario, 2);
    for (const site of scenario.sites.slice(2, 8)) {
      const verdict = forceSite(scenario, priceNetwork(scenario), site.id, 2);
      expect(verdict.total).toEqual(plan.total);
      for (const joins of ['now', 'later', 'never']) {
        const sites = scenario.sites.map((other) => (other === site ? { ...site, joins, pinned: true } : other));
        const { total } = choose({ ...scenario, sites }, 2).plan;
        expect(verdict[joins]).toMatchObject({ total, leastChange: { units: verdict[joins].change.units } });
      }
    }
  });

  it('says why a way is not open', () => {
    const sites = [...village().sites.slice(0, 3), { id: 'farm' }, { id: 'island', aloneLater: 5 }];
    const scenario = { ...village(), sites };
    const force = (id) => forceSite(scenario, priceNetwork(scenario), id, 0);
    expect(force('village')).toMatchObject({
      best: 'now',
      later: { note: /takes a swap/ },
      never: { possible: false },
    });
    expect(force('island').now.note).toMatch(/No link leads/);
    expect(() => force('plant')).toThrow(/is supplied/);
  });
});
