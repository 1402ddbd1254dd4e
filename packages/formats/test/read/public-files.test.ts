import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { linkLengthKm } from '@regraft/domain';
import { describe, expect, it } from 'vitest';
import { csvBatches } from '../../src/read/open/csv-rows.ts';
import { partsOf, read, refusal } from './files.ts';

const shared = process.env.REGRAFT_SHARED ?? '';
const load = (folder: string, names: string) =>
  Object.fromEntries(names.split(' ').map((name) => [name, readFileSync(join(shared, folder, name))]));
const input = (name: string) => load('cases/inputs', name);
const WATER = 'ky4_junctions.geojson ky4_tanks.geojson ky4_reservoirs.geojson ky4_pumps.geojson';

describe.skipIf(!shared)('public files', () => {
  it.each([
    ['onsset', 'dj-test.csv', 1473, 0, 1473],
    ['gisele', 'Namajavira-Mozambique-32737-1000.csv Substations-Namajavira.csv', 2682, 0, 2682, { crs: 'EPSG:32737' }],
    ['gridfinder', 'grid.geojson', 82, 86, 3],
    ['topohub', 'germany50.json', 50, 88, 1],
    ['topohub', 'world.json', 3815, 5189, 1],
    ['topohub', 'atlanta.json', 15, 22, 1],
    ...['gml', 'graphml'].flatMap((ending) => [
      ['topology-zoo', `Abilene.${ending}`, 11, 14, 1],
      ['topology-zoo', `Quest.${ending}`, 20, 31, 1],
      ['topology-zoo', `Kdl.${ending}`, 754, 899, 1],
    ]),
    ['scigrid-de', 'buses.csv lines.csv', 585, 852, 18],
    ['scigrid-de', 'transformers.csv lines.csv buses.csv', 585, 948, 1],
    ['wntr', `${WATER} ky4_pipes.geojson`, 964, 1158, 1],
    ['wntr', `${WATER} ky4_disconnected_pipes.geojson`, 964, 1158, 1],
    ['wntr', 'ky4_disconnected_pipes.geojson', 2312, 1156, 1156],
    ['world-cities', 'world_cities_15000.csv', 33_697, 0, 33_697],
  ])('%s: %s has %i sites and %i links', async (folder, names, sites, links, parts, options = {}) => {
    const { scenario } = await read(load(`data/${folder}`, names), options);
    expect([scenario.sites.length, scenario.links.length, partsOf(scenario)]).toEqual([sites, links, parts]);
  });

  it('splits the files of csv-spectrum as they should be', () => {
    const folder = join(shared, 'data/csv-spectrum');
    for (const name of readdirSync(join(folder, 'csvs'))) {
      const [{ rows }] = csvBatches(name, readFileSync(join(folder, 'csvs', name)), 'utf-8', {
        separator: ',',
        quote: '"',
        escape: '"',
      });
      const [header, ...body] = rows
        .filter((row) => row.length > 1)
        .map((row) => row.map((cell) => cell.replace(/\r$/, '')));
      const expected = JSON.parse(readFileSync(join(folder, 'json', name.replace('csv', 'json')), 'utf8'));
      expect(body.map((row) => Object.fromEntries(row.map((cell, i) => [header[i], cell])))).toEqual(expected);
    }
  });

  it('that are often misread give their right results', async () => {
    expect((await read(input('decimal-comma.csv'))).sites[0]).toMatchObject({ lat: 47.1234, lon: 8.5 });
    expect((await read(input('population-first.csv'))).sites[0]).toMatchObject({ lat: -1.29, lon: 36.82 });
    expect((await read(input('excel-1252.csv'))).sites.map(({ name }) => name)).toEqual(['Thiès', 'Kébémer', 'Mékhé']);
    expect((await read(input('text-ids.csv'))).sites.map(({ id }) => id)).toEqual(['NA', '007', '7', 'null']);
    expect((await read(input('money.csv'))).links.flatMap((link) => [link.costNow, link.costHigh])).toEqual([
      1200.5, 1500, 980, 12_000,
    ]);
    expect((await read(input('parallel.csv'))).links).toHaveLength(2);
    expect((await read(input('formula-ids.csv'))).links[0]).toMatchObject({ id: '=1+1', from: '@hub', costNow: -5 });
    expect((await read(input('multiline.geojson'))).sites).toHaveLength(3);
    expect((await read(input('near-miss.geojson'))).said).toContain('--snap');
    expect((await read(input('near-miss.geojson'), { snapMetres: 1 })).sites).toHaveLength(3);
    const { scenario } = await read(input('antimeridian.geojson'));
    expect(linkLengthKm(scenario, scenario.links[0])).toBeCloseTo(21.3, 1);
    expect(await refusal(input('swapped-axes.csv'))).toMatch(/149.1 is impossible.*swapped/);
    expect(await refusal(input('low-above-high.csv'))).toMatch(/line 3.*cost_low.*cost_high/);
    expect(await refusal(load('data/gisele', 'Substations-Namajavira.csv'))).toContain('--crs');
  });
});
