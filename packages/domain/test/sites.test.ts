import { expect, test } from 'vitest';
import {
  aloneTotal,
  amountToNumber,
  applyEdit,
  createScenario,
  demandOf,
  priceNetwork,
  Status,
  stageGraph,
} from '../src/index.ts';

const chain = (sites, settings = {}) =>
  createScenario({
    settings,
    sites: sites.map((site, i) => ({ id: `s${i}`, ...site })),
    links: sites
      .slice(1)
      .map((_, i) => ({ id: `l${i}`, from: `s${i}`, to: `s${i + 1}`, costNow: 1, costLow: 1, costHigh: 1 })),
  });
const withDemand = (texts, settings = {}) =>
  chain(
    texts.map((people) => ({ extra: { people } })),
    { demand: 'people', ...settings },
  );

test('supplied sites are one vertex in both stages, and one part', () => {
  const scenario = chain([{ supplied: true }, {}, { supplied: true }]);
  scenario.sites.push({ id: 'far', supplied: true });
  const network = priceNetwork(scenario);
  for (const stage of ['now', 'later'])
    expect(stageGraph(network, stage).from[0]).toBe(stageGraph(network, stage).to[1]);
  expect([network.partCount, network.warnings]).toEqual([1, []]);
});

test('a site pays for each stage that it is out of, and one that joins never is no part of the network', () => {
  const alone = { aloneNow: 10.5, aloneLater: 100 };
  const network = priceNetwork(
    chain([{ supplied: true, ...alone }, alone, { ...alone, joins: 'later' }, { ...alone, joins: 'never' }]),
  );
  expect(amountToNumber(aloneTotal(network))).toBe(10.5 + 110.5);
  expect([...network.status.now]).toEqual([Status.optional, Status.forbidden, Status.forbidden]);
  expect([...network.status.later]).toEqual([Status.optional, Status.optional, Status.forbidden]);
  expect([network.partCount, network.warnings]).toEqual([1, []]);
});

test('stand-alone costs are derived from the demand, year by year', () => {
  const scenario = withDemand(['', '100'], { alone: 2, money: { discount: 100, laterYear: 1, years: 3 } });
  scenario.sites[1].joins = 'never';
  expect(amountToNumber(aloneTotal(priceNetwork(scenario)))).toBe(200 / 2 + 200 / 4 + 200 / 8);
});

test("a demand's column says by itself which mark is the decimal one", () => {
  expect([...demandOf(withDemand(['1,200', '3.5', '']))]).toEqual([1200, 3.5, Number.NaN]);
  expect([...demandOf(withDemand(['1.200', '3,5']))]).toEqual([1200, 3.5]);
  expect(() => demandOf(withDemand(['1,200', '7']))).toThrow('Site "s0": its demand "1,200" can be read in two ways');
});

test('a demand whose points may all set thousands apart is read as decimals, with a warning', () => {
  const said = (texts) =>
    priceNetwork(withDemand(texts)).warnings.flatMap(({ code, message }) => (code === 'decimal' ? message : []));
  expect(said(['850', '1.200', '12.000'])).toEqual([expect.stringContaining('"people", "1.200" is read as 1.2.')]);
  for (const settled of [
    ['1.200', '3.5'],
    ['1.200', '0.125'],
    ['1.200', '3,5'],
    ['850', ''],
  ])
    expect(said(settled)).toEqual([]);
});

test('a demand that is no number, or negative, or in no column, is refused', () => {
  expect(() => priceNetwork(withDemand(['4', 'many']))).toThrow('Site "s1": its demand "many" is not a number');
  expect(() => priceNetwork(withDemand(['-4', '2']))).toThrow('Site "s0": its demand "-4" is negative');
  expect(() => priceNetwork(withDemand(['4'], { demand: 'pop' }))).toThrow(/"pop".*Their columns are "people"/);
});

test('futures forget what is removed, and undo reminds them', () => {
  const future = {
    id: 'F',
    name: 'Flood',
    weight: 1,
    links: [
      { id: 'l0', outcome: 'lost' },
      { id: 'l1', outcome: 5 },
    ],
  };
  const before = applyEdit(chain([{}, {}, {}]), { futures: { add: [future] } }).scenario;
  const { scenario, inverse } = applyEdit(before, { sites: { remove: ['s0'] } });
  expect(scenario.futures[0].links).toEqual([{ id: 'l1', outcome: 5 }]);
  expect(applyEdit(scenario, inverse).scenario).toEqual(before);
  expect(() => applyEdit(scenario, { futures: { update: [future] } })).toThrow('Future "Flood": there is no link "l0"');
});
