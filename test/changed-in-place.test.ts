import { expect, test } from 'vitest';
import {
  amountToNumber,
  applyEdit,
  buildSteps,
  createScenario,
  NETWORK_FORMATS,
  priceNetwork,
  solveFrontier,
  solvePlan,
} from '../src/index.ts';

function row() {
  return createScenario({
    settings: { coordinates: 'flat', rates: { now: 1, low: 0, high: 0 } },
    sites: [
      { id: 'c', name: 'C', lon: 9000, lat: 0 },
      { id: 'a', name: 'A', lon: 0, lat: 0 },
      { id: 'b', name: 'B', lon: 1000, lat: 0 },
      { id: 'd', name: 'D', lon: 20_000, lat: 0 },
    ],
    links: ['ab', 'bc', 'cd'].map((id) => ({ id, from: id[0], to: id[1] })),
  });
}
const solve = (scenario) => solvePlan(solveFrontier(priceNetwork(scenario)), { swaps: 0 });
const total = (scenario) => amountToNumber(solve(scenario).total);

test('sorting the sites in place between two solves changes nothing', () => {
  const scenario = row();
  expect(total(scenario)).toBe(20);
  scenario.sites.sort((a, b) => a.id.localeCompare(b.id));
  expect(total(scenario)).toBe(20);
  const steps = buildSteps(scenario, priceNetwork(scenario), solve(scenario));
  expect(steps.map(({ fromName, toName }) => fromName + toName)).toEqual(['AB', 'BC', 'CD']);
});

test('a site that is pushed, or that takes the place of another, exists', async () => {
  const scenario = row();
  total(scenario);
  scenario.sites.push({ id: 'e', lon: 25_000, lat: 0 });
  scenario.links.push({ id: 'de', from: 'd', to: 'e' });
  expect(total(scenario)).toBe(25);
  scenario.sites[4] = { id: 'f', lon: 26_000, lat: 0 };
  scenario.links[3].to = 'f';
  const { features } = JSON.parse(new TextDecoder().decode(await NETWORK_FORMATS.geojson.write(scenario)));
  expect(features.find(({ properties }) => properties.id === 'de').geometry.coordinates[1]).toEqual([26_000, 0]);
  expect(total(scenario)).toBe(26);
});

test('an edit changes the item that it names, after the list was reversed', () => {
  const { scenario } = applyEdit(row(), { links: { update: [{ id: 'bc', from: 'b', to: 'c' }] } });
  scenario.links.reverse();
  expect(applyEdit(scenario, { links: { remove: ['ab'] } }).scenario.links.map(({ id }) => id)).toEqual(['cd', 'bc']);
});

test.each(['sites', 'links'])('a repeated id among the %s is refused', (list) => {
  const scenario = row();
  total(scenario);
  scenario[list].push({ ...scenario[list][0] });
  expect(() => priceNetwork(scenario)).toThrow(`The id "${scenario[list][0].id}" is used twice.`);
});
