import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { certify, certifyPair, checkPlan, InvalidProblemError, solve } from '../src/index.ts';
import { allPairs, leastBy } from './enumeration.ts';
import { dice, graphOf, problemOf, smallProblem } from './instances.ts';

function provenClaim(problem, constraint) {
  const { first, second, total, runs } = solve(problem, constraint);
  return { first, second, total, constraint, certificate: certify(problem, constraint, runs) };
}

describe('a plan for a triangle', () => {
  const triangle = graphOf(3, [
    [0, 1],
    [1, 2],
    [2, 0],
  ]);
  const problem = problemOf(triangle, [1, 2, 9], [8, 2, 1]);
  const claim = provenClaim(problem, { maxSwaps: 0 });
  const [line] = claim.certificate.lines;
  const withLine = (changes) => ({ certificate: { ...claim.certificate, lines: [{ ...line, ...changes }] } });

  it('is accepted as it was solved', () => {
    expect(checkPlan(problem, claim)).toEqual({ proven: true, total: 13n, swaps: 0, overlap: 2 });
  });

  it.each([
    ['a cycle', { first: Uint8Array.of(1, 1, 1) }, /first stage is not feasible: link c closes a cycle/],
    ['a gap', { second: Uint8Array.of(1, 0, 0) }, /second stage is not complete: it lacks link b/],
    ['too few flags', { first: Uint8Array.of(1, 1) }, /0 or 1 for each of the 3/],
    ['a wrong total', { total: 12n }, /total that the plan states/],
    ['too many swaps', { second: Uint8Array.of(0, 1, 1), total: undefined }, /constraint does not allow/],
    ['a looser budget than it was proven for', { constraint: { maxSwaps: 1 } }, /cheaper plan with 1 swap\./],
    ['no certificate', { certificate: undefined }, /certificate is missing/],
    ['a later version', { certificate: { ...claim.certificate, version: 2 } }, /not of version 1/],
    ['no lines', { certificate: { version: 1, lines: [], limits: [] } }, /not proven optimal/],
    ['a line passed off as a limit', { certificate: { version: 1, lines: [], limits: [line] } }, /not proven optimal/],
    ['a fractional slope', withLine({ slope: 0.5 }), /slope of the certificate's line 1/],
    ['a price too large to be exact', withLine({ elements: [0], prices: [2 ** 60] }), /exact range/],
    ['a price in quotes', withLine({ elements: [0], prices: ['7'] }), /not a whole number/],
    ['a price for an unknown element', withLine({ elements: [3], prices: [1] }), /not among the 3/],
    ['fewer prices than elements', withLine({ elements: [0, 1], prices: [1] }), /1 prices for 2/],
  ])('is rejected with %s', (_, changes, reason) => {
    const verdict = checkPlan(problem, { ...claim, ...changes }, { nameOf: (link) => `link ${'abc'[link]}` });
    expect(verdict).toEqual({ proven: false, reason: expect.stringMatching(reason) });
  });

  it('gets no certificate if it is not optimal', () => {
    const dearer = Uint8Array.of(1, 0, 1);
    expect(() => certifyPair(problem, { first: dearer, second: dearer }, line.slope)).toThrow(InvalidProblemError);
  });
});

it('accepts, of all pairs, exactly those that tie with the optimum, whatever lines are added', () => {
  let rejected = 0;
  for (let seed = 0; seed < 250; seed++) {
    const switching = seed % 2 === 1;
    const problem = smallProblem(seed, { switching });
    const pairs = allPairs(problem);
    const roll = dice(seed);
    const count = pairs[roll(0, pairs.length - 1)].swaps;
    const price = BigInt(roll(switching ? 0 : -4, 4));
    const penalty = (swaps) => ({ numerator: price * BigInt(swaps), denominator: 2n });
    const [constraint, worth] = [
      [{ maxSwaps: count }, (pair) => (pair.swaps <= count ? pair.total : undefined)],
      [{ penalty }, (pair) => 2n * pair.total + price * BigInt(pair.swaps)],
      [{ exactSwaps: count }, (pair) => (pair.swaps === count ? pair.total : undefined)],
    ][roll(0, switching ? 1 : 2)];
    const { certificate } = provenClaim(problem, constraint);
    const elements = [...problem.first.costs.keys()];
    for (const lines of [certificate.lines, certificate.limits]) {
      for (let i = 0; i < 3; i++) lines.push({ slope: roll(-6, 6), elements, prices: elements.map(() => roll(-6, 6)) });
    }
    const best = worth(leastBy(pairs, worth));
    for (const pair of pairs.filter(() => roll(1, pairs.length) <= 25)) {
      const { proven } = checkPlan(problem, { ...pair, constraint, certificate });
      expect(proven, `seed ${seed}`).toBe(worth(pair) === best);
      if (!proven) rejected++;
    }
  }
  expect(rejected).toBeGreaterThan(1000);
});

it('imports no code from the rest of the solver', () => {
  const folder = new URL('../src/checker/', import.meta.url);
  const sources = readdirSync(folder).map((file) => readFileSync(new URL(file, folder), 'utf8'));
  const imported = sources.flatMap((source) => [...source.matchAll(/^import (?!type )[^;]*from '(.*)';/gm)]);
  expect(imported.length).toBeGreaterThan(0);
  expect(imported.map(([, path]) => path).filter((path) => !path.startsWith('./'))).toEqual([]);
});
