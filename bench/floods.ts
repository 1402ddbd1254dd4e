/** `terrain` with futures: in each, a flood covers a disc of the map, and the links in it go to their high. */
import { createScenario, type Future, type Scenario } from '@regraft/domain';
import { terrain } from './families.ts';
import { seededRandom } from './random.ts';

/** A link costs 68% of its cost now to add. Later it costs half its cost now if it stays dry, and 2 to 6 times it if not. */
export function floods(siteCount: number, futureCount: number): Scenario {
  const { from, to, now, points } = terrain(siteCount);
  const random = seededRandom(2);
  const side = Math.sqrt(siteCount);
  const sites = Array.from({ length: siteCount }, (_, i) => ({
    id: `s${i}`,
    lon: points[2 * i] / 111,
    lat: points[2 * i + 1] / 111,
  }));
  const links = Array.from(from, (end, i) => {
    const cost = (factor: number): number => Math.round((factor * now[i]) / 1000);
    const costLow = cost(0.5);
    return {
      id: `l${i}`,
      from: `s${end}`,
      to: `s${to[i]}`,
      costNow: cost(1),
      costLow,
      costExpected: costLow,
      costHigh: cost(random(2, 6)),
      costAdd: cost(0.68),
    };
  });
  const futures = Array.from({ length: futureCount }, (_, i): Future => {
    const [x, y] = [random(0, side), random(0, side)];
    const isNear = (site: number): boolean => Math.hypot(points[2 * site] - x, points[2 * site + 1] - y) < side / 3;
    const flooded = links.filter((_, link) => isNear(from[link]) && random() < 0.6);
    return {
      id: `F${i}`,
      name: `Flood ${i + 1}`,
      weight: 1,
      links: flooded.map(({ id }) => ({ id, outcome: 'high' })),
    };
  });
  return createScenario({ sites, links, futures });
}
