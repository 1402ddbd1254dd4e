import { describe, expect, it } from 'vitest';
import {
  certify,
  certifyPair,
  checkPlan,
  lastSwaps,
  Replay,
  runTotals,
  solve,
  traceDualSide,
  traceFrontier,
} from '../src/index.ts';
import { families, priced } from './families.ts';
import { dice, meshGraph, withRules, withSwitchingCosts } from './instances.ts';

function expectProven(problem, replay, constraint) {
  const { first, second, total, swaps, slope } = replay;
  const certificate = certifyPair(problem, replay, slope);
  expect(checkPlan(problem, { first, second, total, constraint, certificate })).toMatchObject({ proven: true, swaps });
}

/** The same matroid with only the three operations, so that the engine can take none of its short cuts. */
function plain({ matroid, costs }) {
  const strip = (basis) => ({
    members: basis.members,
    circuit: (element, out) => basis.circuit(element, out),
    cocircuit: (member, out) => basis.cocircuit(member, out),
    exchange: (enter, leave) => basis.exchange(enter, leave),
  });
  const minimumBasis = (weights) => strip(matroid.minimumBasis(weights));
  return {
    costs,
    matroid: { size: matroid.size, minimumBasis, basisOf: (members) => strip(matroid.basisOf(members)) },
  };
}

describe.each(Object.entries(families))('%s', (_, make) => {
  it('proves plans along the frontier of thousands of sites', () => {
    const problem = make(dice(1), 50);
    const run = traceFrontier(problem);
    expect(run.stepCosts.length).toBeGreaterThan(50);
    const replay = new Replay(run);
    for (const share of [0.5, 1, 0, 0.9, 0.2]) {
      const swaps = run.startSwaps - Math.round(share * run.stepCosts.length);
      expectProven(problem, replay.seek(swaps), { maxSwaps: swaps });
    }
  });

  it('gives every budget the same total with and without the short cuts for graphs', () => {
    for (let seed = 0; seed < 25; seed++) {
      const problem = make(dice(seed), 3 + (seed % 12));
      const slow = { ...problem, first: plain(problem.first), second: plain(problem.second) };
      expect(runTotals(traceFrontier(problem)).join(), `seed ${seed}`).toBe(runTotals(traceFrontier(slow)).join());
    }
  });
});

it.each(['mesh', 'heavy ties', 'rules'])('proves exact counts along the dual side: %s', (family) => {
  const problem = families[family](dice(2), 40);
  const run = traceDualSide(problem, traceFrontier(problem));
  const replay = new Replay(run);
  for (const swaps of [run.startSwaps + 1, lastSwaps(run), (run.startSwaps + lastSwaps(run)) >> 1]) {
    expectProven(problem, replay.seek(swaps), { exactSwaps: swaps });
  }
});

it.each([10, 1000, 3000, 10_000, 1e6])('proves the cheapest plan under switching costs of up to %d', (most) => {
  for (let seed = 0; seed < 12; seed++) {
    const roll = dice(seed);
    const graph = meshGraph(20);
    const base = seed % 2 ? priced(roll, graph, 1000) : priced(roll, withRules(roll, graph, 150), 1000, graph);
    const problem = withSwitchingCosts(roll, base, most);
    const run = traceFrontier(problem);
    expectProven(problem, new Replay(run), { maxSwaps: graph.vertexCount });
    expectProven(problem, new Replay(run).seek(lastSwaps(run)), { maxSwaps: lastSwaps(run) });
  }
});

it('proves a price per swap with at most two lines', () => {
  const problem = families.mesh(dice(3), 40);
  for (const price of [1n, 700_001n, -200_000n, 90_000_000n]) {
    const constraint = { penalty: (swaps) => ({ numerator: price * BigInt(swaps), denominator: 3n }) };
    const answer = solve(problem, constraint);
    const certificate = certify(problem, constraint, answer.runs);
    expect(certificate.lines.length).toBeLessThanOrEqual(2);
    expect(checkPlan(problem, { ...answer, constraint, certificate })).toMatchObject({ proven: true });
  }
});
