import { applyEdit, createScenario, type Scenario } from '@regraft/domain';
import { describe, expect, it } from 'vitest';
import { type ImportMode, importTarget, mergeImport } from '../../src/read/index.ts';
import { type Files, geojson, line, partsOf, point, read, square } from './files.ts';

async function imported(before: Scenario, files: Files | string, mode: ImportMode = 'add', options = {}) {
  const merge = mergeImport(
    before,
    await read(files, { ...options, into: mode === 'replace' ? undefined : importTarget(before) }),
    mode,
    options,
  );
  const { scenario, inverse } = applyEdit(before, merge.edit);
  expect(scenario).toEqual(merge.scenario);
  expect(applyEdit(scenario, inverse).scenario).toEqual(before);
  return { ...merge, ...scenario, said: merge.warnings.map(({ message }) => message).join('\n') };
}

const base = createScenario({
  name: 'Mine',
  settings: { rates: { now: 5 } },
  sites: [
    { id: 'S1', name: 'Ash', lon: 8, lat: 47 },
    { id: 'B', lon: 8.2, lat: 47 },
  ],
  links: [{ id: 'L1', from: 'S1', to: 'B', costNow: 1, costHigh: 9 }],
});
const GRID = { files: { 'in.geojson': { use: 'grid' } } };

describe('an import into a scenario', () => {
  it.each([
    ['sites without ids', 'lon,lat\n9,47\n9,48\n9,48', {}],
    ['repeated names', 'name,lon,lat\nElm,9,47\nElm,9,48', {}],
    ['parallel links without ids', 'from,to,cost_now\nB,C,1\nB,C,2', {}],
    ['lines and zones', geojson(line([8, 47, 8.5, 47.5, 9, 47]), line([9, 47, 9, 48]), square(8, 47), point(5, 5)), {}],
    ['a grid', geojson(line([7, 47.1, 9, 47.1])), GRID],
    ['a grid with ids', geojson(line([7, 47.1, 9, 47.1], { id: 'main' })), GRID],
  ])('makes no duplicates the second time: %s', async (_, files, options) => {
    const first = await imported(base, files, 'add', options);
    expect(first.sites.slice(0, 2)).toEqual(base.sites);
    expect(first.sites.length).toBeGreaterThan(2);
    expect((await imported(first.scenario, files, 'add', options)).edit).toEqual({});
  });

  it('links new sites to their neighbours, and says so', async () => {
    const { scenario, said } = await imported(base, 'name,lon,lat\nElm,8.1,47.1');
    expect([partsOf(scenario), said]).toEqual([1, expect.stringContaining('2 candidate links')]);
  });

  it('joins lines to the sites that are there', async () => {
    expect((await imported(base, geojson(line([8.2, 47.000003, 9, 47])), 'add', { snapMetres: 1 })).links[1].from).toBe(
      'B',
    );
  });

  it('lets links name both old sites and new ones', async () => {
    const { links } = await imported(base, { 's.csv': 'id,lon,lat\nC,9,47', 'l.csv': 'id,from,to\nx,B,C' });
    expect(links[1]).toEqual({ id: 'x', from: 'B', to: 'C' });
  });

  it('warns when it moves a site of the same id, and can keep both', async () => {
    const table = 'id,lon,lat\nB,9,48';
    expect((await imported(base, table)).said).toContain('moves 1 site');
    expect((await imported(base, table, 'add', { ignoreIds: true })).sites.map(({ lon }) => lon)).toEqual([8, 8.2, 9]);
  });

  it('replaces the network, and keeps the name and the rates', async () => {
    const { scenario, counts } = await imported(base, 'name,lon,lat\nX,1.5,1\nY,2,2\nZ,3,1', 'replace');
    expect([scenario.name, scenario.settings.rates, scenario.links.length]).toEqual(['Mine', { now: 5 }, 3]);
    expect(counts.sites).toEqual({ added: 3, updated: 0, removed: 2 });
  });

  it('updates only the costs that are given, and counts the ids that it does not know', async () => {
    const { links, said } = await imported(base, 'id,cost_now,cost_high\nL1,4,\nzz,1,1', 'costs');
    expect(links).toEqual([{ ...base.links[0], costNow: 4 }]);
    expect(said).toContain('1 link that the scenario does not have ("zz")');
    await expect(imported(base, 'id,cost_low\nL1,10', 'costs')).rejects.toThrow('above cost_high');
    await expect(imported(base, 'from,to,cost_now\nS1,B,4', 'costs')).rejects.toThrow('no costs by link id');
  });

  it('offers each site the nearest point on an existing grid, and joins one that lies on it for nothing', async () => {
    const files = { 's.csv': 'id,lon,lat\noff,8.5,0.1\non,8.7,0', ...geojson(line([8, 0, 9, 0])) };
    const { links, sites } = await imported(createScenario(), files, 'replace', GRID);
    const tapOf = (id) => links.find(({ from, to }) => to === id && from.startsWith('tap'));
    expect(sites.find(({ id }) => id === tapOf('off').from)).toMatchObject({ lon: expect.closeTo(8.5, 6), lat: 0 });
    expect([tapOf('off').existing, tapOf('on').existing]).toEqual([undefined, true]);
  });

  it('does not mix a flat drawing with places on the globe', async () => {
    await expect(imported(base, 'x,y\n500,700', 'add', { flat: true })).rejects.toThrow('the files are a flat drawing');
  });
});
