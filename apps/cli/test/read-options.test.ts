import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { afterAll, describe, expect, it } from 'vitest';
import { path, shapefile } from '../../../packages/formats/test/read/files.ts';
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
      .argument('<files...>')
      .exitOverride()
      .configureOutput({ writeErr() {} }),
  );
  command.parse(words, { from: 'user' });
  return readFiles(command.args, command.opts());
}

describe('the options for reading', () => {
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
