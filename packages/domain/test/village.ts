import { createScenario, withCandidateLinks } from '../src/index.ts';

const square = (x, y, side) => [
  [
    [
      [x, y],
      [x + side, y],
      [x + side, y + side],
      [x, y + side],
    ],
  ],
];

export function village() {
  const sites = Array.from({ length: 16 }, (_, i) => ({ id: `s${i}`, lon: (i % 4) + i / 50, lat: i >> 2 }));
  const zones = [
    { id: 'marsh', name: '', polygons: square(0.5, 0.5, 1.2), factors: { now: 1.7, high: 3 } },
    { id: 'lake', name: '', polygons: square(2.4, 1.8, 0.4), factors: {}, blocked: true },
  ];
  return withCandidateLinks(createScenario({ sites, zones })).scenario;
}

/** Each makes an edit from a site, a link and a number. */
export const edits = [
  (site, _, n) => ({ sites: { update: [{ ...site, lon: n / 30 }] } }),
  (site, _, n) => ({ sites: { update: [{ ...site, joins: ['now', 'later', 'never'][n % 3] }] } }),
  (site, _, n) => ({ sites: { update: [{ ...site, supplied: n % 2 === 0, aloneNow: n }] } }),
  (site) => ({ sites: { remove: [site.id] } }),
  (site, _, n, turn) => ({
    sites: { add: [{ id: `new${turn}`, lon: n / 30, lat: 2 }], addAt: [n % 5] },
    links: { add: [{ id: `to${turn}`, from: site.id, to: `new${turn}` }], addAt: [n % 7] },
  }),
  (_, link) => ({ links: { remove: [link.id] } }),
  (_, link, n) => ({ links: { update: [{ ...link, costHigh: n / 8 }] } }),
  (_, link, n) => ({ links: { update: [{ ...link, now: n % 2 ? 'required' : 'forbidden' }] } }),
  (_, __, n) => ({ zones: { update: [{ id: 'marsh', name: '', polygons: square(0, 0, 2), factors: { now: n } }] } }),
];
