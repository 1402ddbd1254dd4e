import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  applyEdit,
  checkScenario,
  createScenario,
  findById,
  idMaker,
  replaceScenario,
  toScenarioFile,
} from '../src/index.ts';
import { parseScenarioFile } from '../src/schemas.ts';

const ids = ['a', 'b', 'c', 'd', 'e'];
const star = createScenario({
  sites: ids.map((id, i) => ({ id, lon: i, lat: 0 })),
  links: ['ab', 'cd', 'ac', 'de', 'ad'].map((id) => ({ id, from: id[0], to: id[1] })),
});

test('deleting a site deletes its links, and undo puts each back in its place', () => {
  const { scenario, inverse } = applyEdit(star, { sites: { remove: ['a'] } });
  expect(scenario.links.map(({ id }) => id)).toEqual(['cd', 'de']);
  expect(applyEdit(scenario, inverse).scenario).toEqual(star);
});

test('any run of edits is undone and redone exactly', () => {
  const pick = (items, mask) => items.filter((_, i) => (mask >> i) & 1);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(63), fc.nat(63), fc.nat(63), fc.nat(63)), { maxLength: 6 }), (steps) => {
      let before = star;
      for (const [a, b, c, d] of steps) {
        const site = { id: idMaker(before.sites, 'S')(), lon: a, lat: b };
        const kept = pick(before.sites, ~(a & b));
        const nextId = idMaker(before.links, 'L');
        const { scenario, inverse } = applyEdit(before, {
          name: `step ${a}`,
          sites: {
            remove: pick(before.sites, a & b).map(({ id }) => id),
            update: pick(before.sites, c).map((old) => ({ ...old, lat: d })),
            add: [site],
          },
          links: {
            remove: pick(before.links, c & d).map(({ id }) => id),
            add: pick(kept, d).map(({ id }) => ({ id: nextId(), from: id, to: site.id })),
          },
        });
        checkScenario(scenario);
        for (const each of scenario.sites) expect(findById(scenario.sites, each.id)).toBe(each);
        const undone = applyEdit(scenario, inverse);
        expect(undone.scenario).toEqual(before);
        expect(applyEdit(undone.scenario, undone.inverse).scenario).toEqual(scenario);
        before = scenario;
      }
    }),
    { seed: 3 },
  );
});

test('replacing a scenario is one edit that can be undone', () => {
  const other = createScenario({
    name: 'Other',
    settings: { coordinates: 'flat' },
    sites: [{ id: 'a', lon: 5000, lat: 5000 }],
  });
  const { scenario, inverse } = applyEdit(star, replaceScenario(star, other));
  expect(scenario).toEqual(other);
  expect(applyEdit(scenario, inverse).scenario).toEqual(star);
});

test.each([
  [{ sites: { add: [{ id: 'a' }] } }, /already a site "a"/],
  [{ sites: { update: [{ id: 'a', lon: 0, lat: 91 }] } }, /latitude 91 is impossible/],
  [{ sites: { update: [{ id: 'a', lon: 0 }] } }, /half a position/],
  [{ sites: { add: [{ id: 'f' }], addAt: [9] } }, /places .* do not fit/],
  [{ links: { remove: ['zz'] } }, /no link "zz"/],
  [{ links: { add: [{ id: 'x', from: 'a', to: 'nowhere' }] } }, /no site "nowhere"/],
  [{ sites: { remove: ['a'] }, links: { update: [{ id: 'ab', from: 'a', to: 'b' }] } }, /no site "a"/],
  [{ zones: { add: [{ id: 'z', polygons: [[[[0, 0]]]], factors: {} }] } }, /fewer than three corners/],
  [{ settings: { ...star.settings, detourFactor: 0 } }, /detour factor is 0/],
])('an invalid edit is refused and changes nothing: %j', (edit, message) => {
  const copy = structuredClone(star);
  expect(() => applyEdit(star, edit)).toThrow(message);
  expect(star).toEqual(copy);
});

test('a scenario file opens as it was saved, and one from a newer version is refused', () => {
  const file = JSON.parse(JSON.stringify(toScenarioFile(star)));
  expect(parseScenarioFile(file)).toEqual(star);
  expect(() => parseScenarioFile({ ...file, version: file.version + 1 }, 'new.json')).toThrow(
    /new.json: .* format 3.*Upgrade/,
  );
  file.scenario.links[1].costNow = 'cheap';
  expect(() => parseScenarioFile(file)).toThrow(/scenario.links\[1\].costNow/);
});
