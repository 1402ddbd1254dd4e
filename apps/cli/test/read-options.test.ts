import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { afterAll, describe, expect, it } from 'vitest';
import { path, shapefile } from '../../../packages/formats/test/read/files.ts';
import { geoPackage, geoTiff, osmPbf, TOWN, wkb } from '../../../packages/formats/test/read/map-files.ts';
import { addReadOptions, readFiles } from '../src/read-options.ts';

const folder = mkdtempSync(join(tmpdir(), 'regraft-read-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function read(...words: string[]) {
  const command = addReadOptions(
    new Command()
      .argument('[files...]')
      .exitOverride()
      .configureOutput({ writeErr() {} }),
  );
  command.parse(words, { from: 'user' });
  return readFiles(command.args, command.opts());
}

describe('the options for reading', () => {
  it('take buildings, roads and a raster', async () => {
    const [town, flood] = [file('town.osm.pbf', osmPbf(TOWN)), file('flood.tif', geoTiff([[0, 1]]))];
    const zones = ['--zones', flood, '--above', '0.5', '--zone-factor', '2,high=4'];
    const { scenario, warnings } = await read('--sites', town, '--roads', town, ...zones);
    expect([scenario.name, scenario.sites.length, scenario.roads.classes.length, warnings]).toEqual(['town', 2, 2, []]);
    expect(scenario.zones[0].factors).toEqual({ now: 2, low: 2, high: 4, add: 2, drop: 2 });
    await expect(read(town, '--zone-factor', 'hihg=4')).rejects.toThrow(/hihg=4 is not RATE=FACTOR/);
    await expect(read('--roads', town)).rejects.toThrow(/No files/);
  });

  it('give a column several roles, and one file its own system', async () => {
    const links = file('hours.csv', 'from,to,Hours\nA,B,7');
    const roles = ['--column', 'cost_now=Hours,cost_low=Hours', '--column', 'cost_high=hours'];
    expect((await read(links, ...roles)).scenario.links).toMatchObject([{ costNow: 7, costLow: 7, costHigh: 7 }]);
    const [stated, bare] = [file('stated.csv', 'EPSG:32631\nx,y\n500,1000'), file('bare.csv', 'x,y\n500,1000')];
    const { scenario } = await read(
      stated,
      bare,
      '--crs',
      'stated.csv=EPSG:32633',
      '--crs',
      '32632',
      '--xy-unit',
      'km',
    );
    expect(scenario.sites.map(({ lon }) => Math.round(lon))).toEqual([9, 15]);
    await expect(read(bare, '--crs', 'other.csv=32632')).rejects.toThrow(/none of the files/);
  });

  it('name the layers of a GeoPackage', async () => {
    const layer = (type, shape) => ({ type, columns: 'id', rows: [[type, shape]] });
    const line = layer('LINESTRING', wkb(2, 2, [8, 47, 9, 47]));
    const study = file(
      'study.gpkg',
      await geoPackage({ houses: layer('POINT', wkb(1, [8, 47])), lanes: line, old: line }),
    );
    const kinds = async (...words) => (await read(...words)).files.map(({ kind }) => kind);
    expect(await kinds(`${study}:houses`, '--roads', `${study}:lanes`)).toEqual(['sites', 'roads', undefined]);
    expect(await kinds(study, '--roads', `${study}:lanes`)).toEqual(['sites', 'roads', 'links']);
    expect(await kinds(study, '--roads', study)).toEqual(['sites', 'roads', 'roads']);
    await expect(read(`${study}:homes`)).rejects.toThrow(/no layer "homes".*"houses"/);
  });

  it('settle the doubts of a table', async () => {
    const table = file('odd.csv', 'P:Q:Preis, netto\nA:B:1.200');
    const { scenario } = await read(
      table,
      '--separator',
      ':',
      '--decimal',
      'comma',
      '--column',
      'from=P,to=Q',
      '--column',
      'cost_now=Preis, netto',
    );
    expect(scenario.links).toEqual([{ id: 'L1', from: 'A', to: 'B', costNow: 1200 }]);
  });

  it('find the files beside a .shp, and read it as a grid', async () => {
    const { shp, dbf } = shapefile([path(8, 47, 9, 47)], 'name', [Buffer.from('main')]);
    file('grid.DBF', dbf);
    const { scenario, hasGrid } = await read(file('sites.csv', 'lon,lat\n8.5,47.1'), '--grid', file('grid.shp', shp));
    expect([scenario.links, hasGrid]).toEqual([[{ id: 'main', from: 'N1', to: 'N2', existing: true }], true]);
  });

  it('list every path that cannot be read, a file past the limit among them', async () => {
    const huge = file('huge.csv', '');
    truncateSync(huge, 3e9);
    await expect(read(join(folder, 'gone.csv'), folder, huge)).rejects.toThrow(
      /no such file.*\n.*is a folder.*\n.*limit of 2,000 MB/,
    );
  });

  it.each([
    [['--column', 'start=P'], 'is not ROLE=NAME'],
    [['--snap', '-1'], 'Give metres'],
    [['--crs', '32737', '--flat'], 'contradict'],
    [['--encoding', 'klingon'], 'no encoding "klingon"'],
  ])('refuse %j', async (words, message) => {
    await expect(read(file('links.csv', 'from,to\nA,B'), ...words)).rejects.toThrow(message);
  });
});
