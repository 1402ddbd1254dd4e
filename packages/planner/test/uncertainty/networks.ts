import { createScenario } from '@regraft/domain';
import fc from 'fast-check';
import { smallScenario } from '../enumeration.ts';

export const anyScenario = fc.oneof(smallScenario(), smallScenario({ switching: true }));

export const idsOf = (links) => links.map(({ id }) => id);

export const sum = (items, value) => items.reduce((total, item) => total + (value(item) ?? 0), 0);

/** The total of one pair of networks, straight from the model. */
export function totalOf(now, later, priceOf) {
  const added = later.filter((link) => !now.includes(link));
  const dropped = now.filter((link) => !later.includes(link));
  const total = sum(now, (link) => link.costNow) + sum(later, priceOf);
  return {
    swaps: added.length,
    total: total + sum(added, (link) => link.costAdd) + sum(dropped, (link) => link.costDrop),
  };
}

/** Each link is `[from, to, now, low, high, other fields]`, and its id is its two ends. */
export function scenarioOf(...rows) {
  const links = rows.map(([from, to, costNow, costLow, costHigh, rest]) => ({
    id: from + to,
    from,
    to,
    costNow,
    costLow,
    costHigh,
    ...rest,
  }));
  return createScenario({
    links,
    sites: [...new Set(links.flatMap(({ from, to }) => [from, to]))].map((id) => ({ id })),
  });
}

/** A triangular mesh with whole costs below `range`, so that a small range gives many ties. */
export function mesh(side, { seed = 1, range = 100, rest = (_) => ({}) } = {}) {
  const draws = fc.sample(fc.noBias(fc.nat(range - 1)), { seed, numRuns: 18 * side * side });
  const next = () => draws.pop();
  const sites = Array.from({ length: side * side }, (_, i) => ({
    id: `s${i}`,
    lon: (i % side) / 100,
    lat: Math.floor(i / side) / 100,
  }));
  const links = sites.flatMap((site, i) =>
    [1, side, side + 1]
      .filter((step) => i + step < sites.length && (step === side || i % side < side - 1))
      .map((step) => {
        const costLow = next();
        return {
          id: `${i}-${i + step}`,
          from: site.id,
          to: `s${i + step}`,
          costNow: next(),
          costLow,
          costHigh: costLow + next(),
          ...rest(next),
        };
      }),
  );
  return createScenario({ sites, links });
}
