import { applyEdit, BlockedZones, findParts, isJunction, linkPath, priceNetwork, reshapeLink } from '@regraft/domain';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { routeLinks } from '../../src/routes/index.ts';
import { box, routed, town } from './towns.ts';

const STREETS = [0, 100, 200, 300].flatMap((at) => [
  [0, 100, 200, 300].map((along) => [at, along]),
  [0, 100, 200, 300].map((along) => [along, at]),
]);
const ZONES = [
  box('pond', [120, 120, 180, 180], { blocked: true }),
  box('flood', [40, 170, 260, 230], { factors: { now: 0.7, high: 6 } }),
];
const KINDS = [{}, {}, { joins: 'later' }, { joins: 'never' }, { supplied: true }, { aloneNow: 60, aloneLater: 60 }];
const CHANGES = [
  (link) => ({ ...link, costNow: 1 }),
  (link) => ({ ...link, costNow: 1e6 }),
  (link) => ({ ...link, now: 'forbidden', later: 'forbidden' }),
  (link) => reshapeLink(link, [[-50, -50], ...(link.bends ?? []).slice(1)]),
];

/** On a coarse lattice, so that sites fall on roads, on crossings and on each other. */
const place = fc.tuple(fc.nat(6), fc.nat(6)).map(([x, y]) => (x === 3 && y === 3 ? [150, 110] : [50 * x, 50 * y]));

test('any mix of sites is routed whole, and routing again keeps all that the user changed', () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(place, fc.constantFrom(...KINDS)), { minLength: 1, maxLength: 9 }),
      fc.record({ offRoad: fc.constantFrom('never', 1.5), alongRoads: fc.boolean(), chooseSites: fc.boolean() }),
      fc.nat(),
      fc.constantFrom(...CHANGES),
      (places, options, pick, change) => {
        const sites = {
          first: [10, 10],
          last: [290, 280],
          ...Object.fromEntries(places.map(([at, kind], i) => [`s${i}`, [...at, kind]])),
        };
        const scenario = routed(town({ sites, roads: STREETS, zones: ZONES }), options);
        const network = priceNetwork(scenario);
        expect(network.warnings).toEqual([]);
        const everyone = priceNetwork({ ...scenario, sites: scenario.sites.map(({ joins: _, ...site }) => site) });
        expect(findParts(everyone).count).toBe(1);
        const blocked = new BlockedZones(ZONES, 'flat');
        expect(scenario.links.filter((link) => blocked.enteredBy(linkPath(scenario, link)))).toEqual([]);
        // Choosing again may do better, since the sites that were chosen have new neighbours.
        if (!options.chooseSites) expect(routeLinks(scenario, options).edit).toEqual({});

        const own = change(scenario.links[pick % scenario.links.length]);
        const again = routed(applyEdit(scenario, { links: { update: [own] } }).scenario, options);
        expect(again.links).toContainEqual(own);
        const course = (link) => String(linkPath(again, link).map(String).sort());
        const twins = again.links.filter((link) => link.id !== own.id && course(link) === course(own));
        expect(twins.filter(({ from, to }) => [from, to].every((end) => end === own.from || end === own.to))).toEqual(
          [],
        );
        const stranded = priceNetwork(again).warnings;
        if (own.now !== 'forbidden') expect(stranded).toEqual([]);
        expect(again.sites.filter((site) => !isJunction(site))).toHaveLength(places.length + 2);
      },
    ),
    { seed: 15, numRuns: 30 },
  );
});
