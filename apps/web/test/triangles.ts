import { createScenario, type Link, type Scenario, type Site } from '@regraft/domain';

/** The worst-case totals of `triangles()` for 0 to 3 swaps. */
export const TOTALS = [15_200, 6200, 2200, 1200];

/**
 * Three triangles on one hub. In each, the side is cheap now and dear later, and the spare is dearer now by 9,000,
 * 4,000 and 1,000, which is what a swap saves there. Everything else costs 100 now and 100 later.
 */
export function triangles(name = 'Triangles'): Scenario {
  const sites: Site[] = [{ id: 'hub', name: 'Hub', lon: 36, lat: 0 }];
  const links: Link[] = [];
  for (const [i, saving] of [9000, 4000, 1000].entries()) {
    const [a, b] = [`A${i}`, `B${i}`];
    const at = (turn: number) => ({ lon: 36 + Math.cos(2 * i + turn), lat: Math.sin(2 * i + turn) });
    sites.push({ id: a, ...at(0) }, { id: b, ...at(1) });
    links.push(
      { id: `stem${i}`, from: 'hub', to: a, costNow: 100, costLow: 50, costHigh: 100 },
      { id: `side${i}`, from: a, to: b, costNow: 100, costLow: 50, costHigh: 50_000 },
      { id: `spare${i}`, from: 'hub', to: b, costNow: 100 + saving, costLow: 50, costHigh: 100 },
    );
  }
  return createScenario({ name, sites, links });
}
