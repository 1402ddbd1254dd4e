import { createScenario, type Link, type Scenario } from '@regraft/domain';

/** With no swap the best tree is ab + bc at 24. One swap of bc for ac later makes it 16. */
export const TRIANGLE = createScenario({
  name: 'Triangle',
  sites: [
    { id: 'a', lon: 0, lat: 0 },
    { id: 'b', lon: 1, lat: 0 },
    { id: 'c', lon: 0, lat: 1 },
  ],
  links: [
    { id: 'ab', from: 'a', to: 'b', costNow: 1, costLow: 1, costHigh: 1 },
    { id: 'bc', from: 'b', to: 'c', costNow: 2, costLow: 4, costHigh: 20 },
    { id: 'ac', from: 'a', to: 'c', costNow: 30, costLow: 10, costHigh: 12 },
  ],
});

/** A square mesh with scattered costs, the same for the same seed. */
export function mesh(side: number, seed = 1): Scenario {
  let state = seed;
  const cost = (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return 1 + (state % 100_000);
  };
  const sites = Array.from({ length: side * side }, (_, i) => ({
    id: `s${i}`,
    lon: (i % side) / 100,
    lat: Math.floor(i / side) / 100,
  }));
  const links: Link[] = [];
  for (const [i, { id }] of sites.entries()) {
    for (const next of [i % side < side - 1 ? sites[i + 1] : undefined, sites[i + side]]) {
      if (next)
        links.push({ id: `l${links.length}`, from: id, to: next.id, costNow: cost(), costLow: 0, costHigh: cost() });
    }
  }
  return createScenario({ name: `Mesh ${side}`, sites, links });
}

/** On `mesh(60)`, this runs for far longer than any test waits. */
export const ENDLESS_STRESS = { swaps: [5, 50, 500], draws: 100_000 };
