import { distanceKm, linkPath, type Scenario } from '@regraft/domain';
import { PointTable, segmentKey } from './point-table.ts';

/** The length that these links, numbered as the scenario lists them, share with each other along their routes. */
export function paidTwiceKm(scenario: Scenario, links: Iterable<number>): number {
  const { coordinates } = scenario.settings;
  const table = new PointTable(coordinates);
  const paid = new Set<number>();
  let km = 0;
  for (const index of links) {
    const link = scenario.links[index];
    const path = (link.along && !link.existing && linkPath(scenario, link)) || [];
    for (let i = 1; i < path.length; i++) {
      const key = segmentKey(table.add(path[i - 1]), table.add(path[i]));
      if (paid.has(key)) km += distanceKm(path[i - 1], path[i], coordinates);
      paid.add(key);
    }
  }
  return km;
}
