/** The model by brute force, straight from its definition. It uses neither the solver nor the domain's graphs. */
import { createScenario } from '@regraft/domain';
import fc from 'fast-check';

function partCount(sites, links) {
  const label = new Map(sites.map(({ id }) => [id, id]));
  for (const { from, to } of links) {
    const [old, merged] = [label.get(from), label.get(to)];
    for (const [id, value] of label) if (value === old) label.set(id, merged);
  }
  return new Set(label.values()).size;
}

/** Every network that a stage allows: all that is required, and just enough else to join whatever can be joined. */
export function networksOf({ sites, links }, stage) {
  const joinsLater = (id) => sites.find((site) => site.id === id).joins === 'later';
  const existing = links.filter((link) => link.existing);
  const open = links.filter(
    (link) =>
      !link.existing && link[stage] !== 'forbidden' && !(stage === 'now' && [link.from, link.to].some(joinsLater)),
  );
  const required = open.filter((link) => link[stage] === 'required');
  const optional = open.filter((link) => link[stage] !== 'required');
  const fewestParts = partCount(sites, [...existing, ...open]);
  const needed = partCount(sites, [...existing, ...required]) - fewestParts;
  return Array.from({ length: 2 ** optional.length }, (_, mask) => optional.filter((_, i) => (mask >> i) & 1))
    .filter(
      (chosen) => chosen.length === needed && partCount(sites, [...existing, ...required, ...chosen]) === fewestParts,
    )
    .map((chosen) => [...required, ...chosen]);
}

export function enumeratePlans(scenario, basis) {
  const laterCost = (link) =>
    ({ worst: link.costHigh, best: link.costLow, expected: link.costExpected ?? (link.costLow + link.costHigh) / 2 })[
      basis
    ];
  const sum = (links, cost) => links.reduce((total, link) => total + (cost(link) ?? 0), 0);
  const laterNetworks = networksOf(scenario, 'later');
  return networksOf(scenario, 'now').flatMap((now) =>
    laterNetworks.map((later) => {
      const added = later.filter((link) => !now.includes(link));
      const dropped = now.filter((link) => !later.includes(link));
      const total =
        sum(now, (link) => link.costNow) +
        sum(later, laterCost) +
        sum(added, (link) => link.costAdd) +
        sum(dropped, (link) => link.costDrop);
      return { now, later, swaps: added.length, total };
    }),
  );
}

const rule = fc.constantFrom(...Array(8).fill(undefined), 'required', 'forbidden');
/** Quarters: few values, for ties, and exact in a double. */
const quarters = (min, max) => fc.integer({ min, max }).map((count) => count / 4);

/** With ties, loops, parallel links, several parts, negative costs and every rule. */
export function smallScenario({ switching = false } = {}) {
  const site = fc.nat(4).map((i) => `s${i}`);
  const link = fc.record({
    from: site,
    to: site,
    costNow: quarters(-3, 9),
    costLow: quarters(-3, 6),
    spread: quarters(0, 6),
    now: rule,
    later: rule,
    existing: fc.nat(11).map((draw) => draw === 5),
    ...(switching && { costAdd: quarters(0, 3), costDrop: quarters(0, 2) }),
  });
  return fc.tuple(fc.array(link, { minLength: 3, maxLength: 9, size: 'max' }), fc.nat(14)).map(([drawn, growing]) => {
    const links = drawn.map(({ spread, ...rest }, i) => ({
      ...rest,
      id: `l${i}`,
      costHigh: rest.costLow + spread,
      ...(rest.existing && { now: undefined, later: undefined }),
    }));
    const isBound = (id) =>
      links.some((each) => (each.existing || each.now === 'required') && [each.from, each.to].includes(id));
    const sites = [0, 1, 2, 3, 4].map((i) => ({
      id: `s${i}`,
      ...(i === growing && !isBound(`s${i}`) && { joins: 'later' }),
    }));
    return createScenario({ sites, links });
  });
}
