import { createScenario, OSM_CREDIT, roadLines } from '@regraft/domain';
import { describe, expect, it } from 'vitest';
import { importTarget, mergeImport } from '../../src/read/index.ts';
import { feature, geojson, line, path, read, refusal, shapefile } from './files.ts';
import { osmPbf, osmXml, TOWN } from './map-files.ts';

const SITES = 'id,lon,lat\na,10,50.0005\nb,10.002,50.0005\n';
const STREETS = [
  { roadClass: 'primary', points: path(10, 50, 10.001, 50, 10.002, 50) },
  { roadClass: 'service', points: path(10.001, 50, 10.001, 50.001) },
];
const linesOf = ({ roads }) => roadLines(roads, 'geographic');
const roadsIn = (file: string) => ({ files: { [file]: { use: 'roads' } } });

describe.each([
  ['XML', osmXml],
  ['XML with its nodes last', (osm) => osmXml(osm, true)],
  ['XML in UTF-16', (osm) => Buffer.from(`\ufeff${osmXml(osm)}`, 'utf16le')],
  ['PBF', osmPbf],
  ['PBF without compression', (osm) => osmPbf(osm, false)],
])('an OpenStreetMap extract as %s', (_, write) => {
  const town = write(TOWN);

  it('gives the highways around the sites, with their credit', async () => {
    const result = await read({ 'sites.csv': SITES, town }, roadsIn('town'));
    expect(linesOf(result)).toEqual(STREETS);
    expect([result.roads.credit, result.sites.length, result.said]).toEqual([OSM_CREDIT, 2, '']);
  });

  it('gives its buildings as sites where there are no others', async () => {
    const result = await read({ town });
    const near = (lon, lat) => ({ lon: expect.closeTo(lon, 9), lat: expect.closeTo(lat, 9) });
    expect(result.sites).toEqual([
      {
        id: 'way/110',
        name: 'Müller & Co 3',
        ...near(10.0001, 50.0003),
        extra: { building: 'house', footprint_m2: '319' },
      },
      {
        id: 'relation/200',
        name: 'School',
        ...near(10.0022, 50.0004),
        extra: { building: 'school', footprint_m2: '1274' },
      },
    ]);
    expect(linesOf(result)).toEqual(STREETS);
    expect((await read({ 'sites.csv': SITES, town })).said).toMatch(/buildings are left out.*--sites/);
    const both = await read({ 'sites.csv': SITES, town }, { files: { 'town, buildings': { use: 'sites' } } });
    expect(both.sites).toHaveLength(4);
  });

  it('is refused if it is cut short, or lies elsewhere', async () => {
    expect(await refusal({ town: town.subarray(0, -8) })).toMatch(
      /^town: This OpenStreetMap extract is damaged .*cut short/,
    );
    const elsewhere = { 'sites.csv': 'lon,lat\n20,20\n', town };
    expect(await refusal(elsewhere, roadsIn('town'))).toMatch(/no road in or around the area of the sites/);
  });
});

describe('roads', () => {
  it('are kept on both sides of the antimeridian, and not round the world', async () => {
    const nodes = [
      [1, 179.999, -17],
      [2, 180, -17],
      [3, -180, -17],
      [4, -179.999, -17],
      [5, 0, -17],
      [6, 0.1, -17],
    ];
    const ways = [1, 3, 5].map((id) => [id, [id, id + 1], { highway: 'road' }]);
    const files = { 'sites.csv': 'lon,lat\n179.99,-17\n-179.99,-17\n', osm: osmPbf({ nodes, ways, relations: [] }) };
    expect(linesOf(await read(files)).map(({ points }) => points[0][0])).toEqual([179.999, -180]);
  });

  it('of a download that stopped early, or that was altered, are refused', async () => {
    const stopped = String(osmXml(TOWN)).replace('</osm>', '<remark>runtime error: Query timed out</remark></osm>');
    expect(await refusal({ stopped })).toMatch(/Query timed out/);
    const altered = osmPbf(TOWN);
    altered[altered.length - 1] ^= 1;
    expect(await refusal({ altered })).toMatch(/checksum/);
  });

  it.each([
    [
      'in.geojson',
      geojson(...STREETS.map(({ roadClass, points }) => line(points.flat(), { class: roadClass, cost: 'x' }))),
    ],
    [
      'in.csv',
      {
        'in.csv': `type,wkt\n${STREETS.map(({ roadClass, points }) => `${roadClass},"LINESTRING(${points.map((p) => p.join(' '))})"`).join('\n')}`,
      },
    ],
  ])('come from any line layer: %s', async (name, files) => {
    const result = await read({ 'sites.csv': SITES, ...files }, roadsIn(name));
    expect([linesOf(result), result.links, result.roads.credit]).toEqual([STREETS, [], undefined]);
  });

  it('are suggested for lines that look like them, and keep the credit of lines from OpenStreetMap', async () => {
    const files = { 'sites.csv': SITES, ...geojson(line([10, 50, 11, 50], { highway: 'track' })) };
    expect((await read(files)).said).toMatch(/--roads/);
    expect((await read(files, roadsIn('in.geojson'))).roads.credit).toBe(OSM_CREDIT);
  });

  it('are added to a scenario once, around its sites, and bring no straight links', async () => {
    const { scenario: before } = await read(SITES);
    const roads = await read({ town: osmPbf(TOWN) }, { into: importTarget(before) });
    const { scenario, edit } = mergeImport(before, roads, 'add');
    expect([linesOf(scenario), Object.keys(edit)]).toEqual([STREETS, ['roads']]);
    expect(mergeImport(scenario, roads, 'add').edit).toEqual({});
    const whole = mergeImport(createScenario(), await read({ town: osmPbf(TOWN) }), 'replace');
    expect([linesOf(whole.scenario), whole.scenario.links]).toEqual([STREETS, []]);
  });

  it('are refused past their limit before they are parsed', async () => {
    const unclosed = `{"coordinates":[${'[0,0],'.repeat(5_000_001)}`;
    expect(await refusal({ 'in.json': unclosed }, roadsIn('in.json'))).toMatch(/limit of 5,000,000 points/);
    const { shp } = shapefile([path(8, 47, 9, 47)], 'name', [Buffer.from('a')]);
    shp.writeUInt32LE(5_000_001, 148);
    const padded = Buffer.concat([shp], 81e6);
    expect(await refusal({ 'in.shp': padded }, roadsIn('in.shp'))).toMatch(/limit of 5,000,000 points/);
  });
});

describe('footprints', () => {
  const house = (x) => feature('Polygon', [path(x, 50, x + 2e-4, 50, x + 2e-4, 50.0002, x, 50.0002, x, 50)]);
  const houses = geojson(house(10), house(10.001));

  it('are offered as sites, alone or beside other files', async () => {
    expect(await refusal(houses)).toMatch(/--sites/);
    expect((await read({ ...houses, 'sites.csv': SITES })).said).toMatch(/buildings.*--sites/);
  });

  it('become sites at their centres', async () => {
    const { sites } = await read(houses, { files: { 'in.geojson': { use: 'sites' } } });
    expect(sites.map(({ lon, lat }) => [lon.toFixed(7), lat.toFixed(7)].join())).toEqual([
      '10.0001000,50.0001000',
      '10.0011000,50.0001000',
    ]);
  });
});
