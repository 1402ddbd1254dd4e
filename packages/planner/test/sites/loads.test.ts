import { amountToNumber, createScenario, priceNetwork } from '@regraft/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildSteps, siteOutcomes, solveFrontier, solvePlan } from '../../src/index.ts';

const link = (from, to, costNow, more = {}) => ({
  id: `${from}-${to}`,
  from,
  to,
  costNow,
  costLow: 0,
  costHigh: 0,
  ...more,
});
const town = (id, people, more = {}) => ({ id, extra: { people: String(people) }, ...more });

function planned(sites, links, swaps = 0) {
  const scenario = createScenario({ sites, links, settings: { demand: 'people' } });
  const network = priceNetwork(scenario);
  const plan = solvePlan(solveFrontier(network), { swaps });
  return { scenario, network, plan, steps: buildSteps(scenario, network, plan) };
}

describe('a plan with demand', () => {
  it('loads each link with the demand beyond it, and passes a hamlet to reach the city first', () => {
    const { steps } = planned(
      [
        town('village', 50),
        town('city', 900.1),
        town('hamlet', 0.2),
        town('plant', 7, { supplied: true }),
        town('new', 30, { joins: 'later' }),
      ],
      [
        link('village', 'plant', 10),
        link('hamlet', 'plant', 10),
        link('city', 'hamlet', 10),
        link('new', 'village', 1),
      ],
      1,
    );
    expect(steps.map((step) => [step.link.id, step.load])).toEqual([
      ['hamlet-plant', 900.3],
      ['city-hamlet', 900.1],
      ['village-plant', 80],
      ['new-village', 30],
    ]);
  });

  it('has no order of building in which demand waits through less spending', () => {
    const branch = fc.record({ parent: fc.nat(), people: fc.nat(9), cost: fc.nat(9) });
    const isBest = (branches) => {
      const links = branches.map(({ parent, cost }, i) => link(`s${parent % (i + 1)}`, `s${i + 1}`, cost));
      const sites = [town('s0', 0, { supplied: true }), ...branches.map(({ people }, i) => town(`s${i + 1}`, people))];
      const peopleAt = ({ to }) => branches[Number(to.slice(1)) - 1].people;
      const leastWait = (reached, spent) => {
        const next = links.filter(({ from, to }) => reached.includes(from) && !reached.includes(to));
        const waits = next.map(
          (one) => peopleAt(one) * (spent + one.costNow) + leastWait([...reached, one.to], spent + one.costNow),
        );
        return next.length === 0 ? 0 : Math.min(...waits);
      };
      const reached = ['s0'];
      let [spent, wait] = [0, 0];
      for (const step of planned(sites, links).steps) {
        expect(reached).toContain(step.link.from);
        reached.push(step.link.to);
        spent += step.link.costNow;
        wait += peopleAt(step.link) * spent;
      }
      expect([reached.length, wait]).toEqual([sites.length, leastWait(['s0'], 0)]);
    };
    fc.assert(fc.property(fc.array(branch, { minLength: 1, maxLength: 6 }), isBest), { seed: 3, numRuns: 150 });
  });

  it('charges an optional site for standing alone while no link can feed it', () => {
    const costs = { aloneNow: 100, aloneLater: 1000 };
    const { scenario, network, plan } = planned(
      [
        town('plant', 0, { supplied: true }),
        town('gate', 1, { joins: 'later' }),
        town('behind', 1, costs),
        town('island', 1, costs),
        { id: 'corner', aloneNow: 0, joins: 'never' },
      ],
      [link('plant', 'gate', 1), link('gate', 'behind', 1)],
      2,
    );
    expect(amountToNumber(plan.parts.alone)).toBe(1200);
    expect(siteOutcomes(scenario, network)).toEqual(['supplied', 'later', 'later', 'alone', 'left_out']);
    expect(network.warnings.find(({ code }) => code === 'cut-off').siteIds).toEqual(['behind', 'island']);
  });
});
