/** Ordinary files, most of them made from public bug reports of other programs. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { linkLengthKm } from '@regraft/domain';
import { describe, expect, it } from 'vitest';
import { partsOf, read, refusal } from './files.ts';

const folder = join(process.env.REGRAFT_SHARED ?? '', 'cases/more-inputs');

/** Every file whose path starts with one of these. */
function load(starts: string) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.includes('.'));
  const wanted = paths.filter((path) => starts.split(' ').some((start) => path.startsWith(start)));
  return Object.fromEntries(wanted.map((path) => [path, readFileSync(join(folder, path))]));
}

const at = (lon: number, lat: number) => ({ lon: expect.closeTo(lon, 4), lat: expect.closeTo(lat, 4) });
const some = (item: object) => expect.arrayContaining([expect.objectContaining(item)]);
const says = (text: string) => ({ said: expect.stringContaining(text) });
const costs = (...amounts: number[]) => ({ links: amounts.map((costNow) => ({ costNow })) });

describe.skipIf(!process.env.REGRAFT_SHARED)('reported files', () => {
  it.each([
    ['new-zealand-grid', { sites: some({ id: 'Wellington', ...at(174.776, -41.289) }) }],
    ['israel-grid', { sites: some({ id: 'A', ...at(34.8, 32) }) }],
    ['israel-grid', { sites: some({ id: 'A', ...at(34.8, 32) }) }, { crs: 'EPSG:2039' }],
    ['padded-header', costs(1200, 3456)],
    ['latin-2', { sites: some({ name: 'Łódź' }) }],
    ['multipoint-z', { counts: [2, 0, 2] }],
    ['hidden-sheet', { ...costs(500, 600), ...says('hidden') }],
    ['hidden-row', says('Read 1 hidden row')],
    [
      'merged-down',
      { links: [{ existing: true }, { existing: true }, expect.not.objectContaining({ existing: true })] },
    ],
    ['merged-from', { counts: [3, 3, 1] }],
    ['two-row-header', costs(500, 600)],
    ['index-column', { counts: [3, 2, 1], sites: some({ id: '0', name: 'Mill', lon: 10 }) }],
    ['sites estimate', costs(900, 1400, 5), { columns: { Estimate: 'cost' } }],
    [
      'one-cost',
      { links: some({ costNow: 100, costLow: 100, costHigh: 100 }) },
      { columns: { Minutes: ['cost_now', 'cost_low', 'cost_high'] } },
    ],
    ['total', { counts: [3, 0, 3] }],
    ['floatid', says('"2" and "2.0"')],
    ['single-quotes', { counts: [2, 0, 2] }],
    ['proj-line', { sites: some(at(-16.4936, 15.76945)) }],
    ['reversed', { sites: some({ id: 'B', lon: 10.1 }), km: expect.closeTo(14.34, 2) }],
    ['ids-by-file', { counts: [3, 2, 1] }],
    ['ends-as-objects', { counts: [2, 1, 1] }],
    ['buildings street', says('--sites')],
    ['buildings', { counts: [3, 0, 3] }, { files: { 'buildings.geojson': { use: 'sites' } } }],
    ['osm-cross', { counts: [5, 4, 1] }, { splitLines: true }],
    ['arcgis-table', { links: [{ costNow: 500 }, { costNow: 700, existing: true }] }],
    ['prefixed', { counts: [2, 0, 2] }],
    ['multigraph', { counts: [3, 3, 1] }],
    ['plan', { links: some({ id: '5', existing: true }), counts: [5, 5, 1] }],
  ])('%s is read as it was meant', async (starts, expected, options = {}) => {
    const { scenario, sites, links, said } = await read(load(starts), options);
    const km = links.reduce((sum, link) => sum + (linkLengthKm(scenario, link) ?? 0), 0);
    expect({ sites, links, said, km, counts: [sites.length, links.length, partsOf(scenario)] }).toMatchObject(expected);
  });

  it.each([
    ['uncalculated', 'never calculated'],
    ['line.dxf', 'DXF drawing'],
  ])('%s is refused with its cause', async (starts, cause) => {
    expect(await refusal(load(starts))).toContain(cause);
  });
});
