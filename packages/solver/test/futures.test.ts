import { describe, expect, it } from 'vitest';
import { runHere, solveFutures, taskRunner } from '../src/futures/index.ts';
import { checkFutures, GraphicMatroid } from '../src/index.ts';
import { measurePair, spanningForests } from './enumeration.ts';
import { dice, meshGraph, randomGraph, withRules } from './instances.ts';

function randomFutures(roll, graph, { count, spread, maxSwaps, criterion, odds }) {
  const costs = (least) => Float64Array.from(graph.from, () => roll(least, spread));
  const matroid = new GraphicMatroid(graph);
  const futures = Array.from({ length: count }, (_, future) => ({
    second: {
      matroid: odds && roll(0, 1) ? new GraphicMatroid(withRules(roll, graph, odds)) : matroid,
      costs: costs(-spread).map((cost) => 3 * cost),
    },
    weight: BigInt(roll(future === 0 ? 1 : 0, 5)),
    fixed: BigInt(roll(0, 1) * roll(0, 9)),
  }));
  const switching = () => costs(0).map((cost) => cost * roll(0, 1));
  return {
    first: { matroid, costs: costs(-spread) },
    futures,
    add: switching(),
    drop: switching(),
    maxSwaps,
    criterion,
  };
}

function smallFutures(seed) {
  const roll = dice(seed);
  const problem = randomFutures(roll, randomGraph(roll, roll(1, 6), roll(0, 9)), {
    count: roll(1, 5),
    spread: [1, 5, 100, 10_000_000][roll(0, 3)],
    maxSwaps: [0, 1, 1, 2, Number.POSITIVE_INFINITY][roll(0, 4)],
    criterion: ['mean', 'worst'][roll(0, 1)],
    odds: 9,
  });
  if (seed % 4 > 0) return problem;
  // Futures that only lose links can each be served alone, but perhaps not all at once.
  const { graph } = problem.first.matroid;
  const losing = () =>
    new GraphicMatroid({ ...graph, to: graph.to.map((end, link) => (roll(0, 2) ? end : graph.from[link])) });
  const futures = problem.futures.map((future) => ({ ...future, second: { ...future.second, matroid: losing() } }));
  return { ...problem, futures, maxSwaps: roll(0, 1) };
}

const meshFutures = (seed, side, criterion) =>
  randomFutures(dice(seed), meshGraph(side), { count: 5, spread: 1000, maxSwaps: side, criterion });

const least = (values) => values.reduce((a, b) => (b < a ? b : a));
const most = (values) => values.reduce((a, b) => (b > a ? b : a));

/** Every network now, with the swaps that it needs and, if the budget allows them, its totals and value. */
function enumerate(problem) {
  const seconds = problem.futures.map(({ second }) => spanningForests(second.matroid.graph));
  return spanningForests(problem.first.matroid.graph).map((first) => {
    const pairs = problem.futures.map(({ second }, future) =>
      seconds[future].map((later) => measurePair({ ...problem, second }, { first, second: later })),
    );
    const needs = pairs.map((own) => least(own.map(({ swaps }) => swaps)));
    if (most(needs) > problem.maxSwaps) return { first, needs };
    const totals = pairs.map(
      (own, future) =>
        problem.futures[future].fixed +
        least(own.filter(({ swaps }) => swaps <= problem.maxSwaps).map(({ total }) => total)),
    );
    const sum = totals.reduce((all, total, future) => all + total * problem.futures[future].weight, 0n);
    return { first, needs, totals, value: problem.criterion === 'worst' ? most(totals) : sum };
  });
}

const search = (problem, options) => runHere(problem, solveFutures(problem, options));
const claimOf = ({ best, certificate }) => ({
  first: best.now,
  seconds: best.replies.map(({ later }) => later),
  certificate: JSON.parse(JSON.stringify(certificate)),
});
const gapOf = ({ value, lowerBound }) =>
  Math.abs(Number(value.numerator - lowerBound.numerator) / Number(value.numerator));

describe('the search for several futures', () => {
  it('ends small cases exactly, or names the budget that they need', () => {
    const seen = { none: 0, together: 0, split: 0 };
    for (let seed = 0; seed < 300; seed++) {
      const problem = smallFutures(seed);
      const networks = enumerate(problem);
      const values = networks.flatMap(({ value }) => value ?? []);
      const found = search(problem);
      if (values.length === 0) {
        seen.none++;
        seen.together += Number(found.futures.length > 1);
        const needed = least(networks.map(({ needs }) => most(found.futures.map((future) => needs[future]))));
        expect(found, `seed ${seed}`).toMatchObject({ status: 'none', needed });
        continue;
      }
      seen.split += Number('element' in found.certificate.bound);
      const { totals } = networks.find(({ first }) => first.every((flag, link) => flag === found.best.now[link]));
      const optimum = { numerator: least(values) };
      expect(checkFutures(problem, claimOf(found)), `seed ${seed}`).toMatchObject({
        totals,
        value: optimum,
        lowerBound: optimum,
      });
    }
    for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(0);
  });

  it.each(['mean', 'worst'])('closes in on the %s of a mesh, and has a confirmed answer at every stop', (criterion) => {
    const problem = meshFutures(1, 9, criterion);
    const verdicts = [];
    const found = search(problem, {
      effort: 0.05,
      shouldStop({ rounds }, soFar) {
        if (rounds % 40 === 0) verdicts.push(checkFutures(problem, claimOf(soFar())));
        return false;
      },
    });
    const last = checkFutures(problem, claimOf(found));
    expect(gapOf(last)).toBeLessThan(gapOf(verdicts[0]) / 5);
    for (const { value, lowerBound } of verdicts) {
      expect(value.numerator).toBeGreaterThanOrEqual(last.value.numerator);
      expect(lowerBound.numerator).toBeLessThanOrEqual(last.lowerBound.numerator);
    }
  });

  it('gives the same answer when each future has a runner of its own, which gets copies', () => {
    const problem = meshFutures(2, 6, 'worst');
    const runners = problem.futures.map(() => taskRunner(structuredClone(problem)));
    const steps = solveFutures(problem, { effort: 0.03 });
    let step = steps.next();
    while (!step.done) step = steps.next(step.value.map((task, i) => runners[i](structuredClone(task))));
    expect(step.value).toEqual(search(problem, { effort: 0.03 }));
  });
});

describe('the checker of futures', () => {
  it('never works out a bound above the optimum, whatever the certificate and the network', () => {
    for (let seed = 0; seed < 150; seed++) {
      const problem = smallFutures(seed);
      const networks = enumerate(problem).filter(({ value }) => value !== undefined);
      if (networks.length === 0) continue;
      const roll = dice(seed);
      const dearest = networks.reduce((a, b) => (b.value > a.value ? b : a));
      const { rivals, certificate } = search(problem, { rivals: [dearest.first] });
      const size = problem.add.length;
      const shaken = (bound) => {
        if ('element' in bound) return { ...bound, within: shaken(bound.without), without: shaken(bound.within) };
        const lines = bound.lines.map(({ slope, elements, prices }) => ({
          slope: slope + roll(0, 1) * certificate.scale,
          elements,
          prices: prices.map((price) => price + roll(-1, 1) * certificate.scale),
        }));
        return { ...bound, lines };
      };
      const split = (bound) =>
        size > 0 && !('element' in bound) ? { element: roll(0, size - 1), within: bound, without: bound } : bound;
      const charges = rivals[0].replies.map(({ charge }) => charge);
      for (const bound of [certificate.bound, shaken(certificate.bound), split(certificate.bound)]) {
        const verdict = checkFutures(
          problem,
          claimOf({ best: rivals[0], certificate: { ...certificate, charges, bound } }),
        );
        expect(verdict.totals, `seed ${seed}`).toEqual(dearest.totals);
        expect(verdict.lowerBound.numerator).toBeLessThanOrEqual(least(networks.map(({ value }) => value)));
      }
    }
  });

  it('refuses recoveries that are not the best or not allowed, and certificates that are malformed', () => {
    const problem = meshFutures(3, 4, 'worst');
    const claim = claimOf(search(problem, { gap: 1 }));
    const reason = (change, changed = problem) => checkFutures(changed, { ...claim, ...change }).reason;
    const withCertificate = (change) => reason({ certificate: { ...claim.certificate, ...change } });
    const { bound } = claim.certificate;
    expect(reason({})).toBeUndefined();
    expect(reason({ seconds: claim.seconds.with(1, claim.first) })).toMatch(/future 2.*does not rule out better/);
    expect(
      reason({
        seconds: claim.seconds.with(
          0,
          claim.first.map(() => 0),
        ),
      }),
    ).toMatch(/future 1.*not complete/);
    expect(reason({ seconds: claim.seconds.slice(1) })).toMatch(/4 recoveries for 5/);
    expect(reason({}, { ...problem, maxSwaps: 1 })).toMatch(/budget is 1/);
    expect(reason({}, { ...problem, maxSwaps: 5 })).toMatch(/does not rule out better/);
    expect(withCertificate({ scale: 0.5 })).toMatch(/scale/);
    expect(withCertificate({ bound: { ...bound, weights: [2, -1, 0, 0, 0] } })).toMatch(/weights/);
    expect(
      withCertificate({ bound: { ...bound, lines: bound.lines.map((line) => ({ ...line, slope: -1 })) } }),
    ).toMatch(/negative/);
    expect(withCertificate({ bound: { element: 0, within: bound } })).toMatch(/missing/);
    expect(withCertificate({ bound: { element: 0, within: bound, without: { element: 0 } } })).toMatch(
      /already decided/,
    );
  });
});
