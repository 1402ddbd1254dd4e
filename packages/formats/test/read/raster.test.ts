import { toScenarioFile, ZoneMap } from '@regraft/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { examineFiles } from '../../src/read/index.ts';
import { outlineOf, Runs } from '../../src/read/raster/outline.ts';
import { filesOf, geojson, read, refusal, square } from './files.ts';
import { gdal, geoTiff, hasGdal } from './map-files.ts';

const SITES = { 'sites.csv': 'id,lon,lat\na,10,50\n' };
const DEPTHS = [
  [0.1, 0.5, 0.5],
  [-9999, Number.NaN, 2],
];
const areaOf = (ring) =>
  Math.abs(ring.reduce((sum, [x, y], i) => sum + x * ring.at(i - 1)[1] - y * ring.at(i - 1)[0], 0)) / 2;
const zonesOf = async (tiff, options) => (await read({ ...SITES, 'flood.tif': tiff }, options)).zones;

it('an outline holds the chosen cells and no others, and no ring touches itself', () => {
  const grids = fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 2, max: 8 })).chain(([width, share]) =>
    fc.array(
      fc.array(
        fc.noBias(fc.nat(9)).map((value) => value < share),
        { minLength: width, maxLength: width },
      ),
      { minLength: 1, maxLength: 9 },
    ),
  );
  const property = fc.property(grids, (grid) => {
    const runs = new Runs();
    for (const row of grid) runs.addRow(row.length, (column) => row[column]);
    const polygons = outlineOf(runs, () => {});
    const map = new ZoneMap([{ id: 'z', polygons, factors: {} }], 'flat');
    expect(grid.map((row, y) => row.map((_, x) => map.zonesAt([x + 0.5, y + 0.5]).length > 0))).toEqual(grid);
    const area = polygons.flatMap((rings) => rings.map((ring, i) => (i === 0 ? areaOf(ring) : -areaOf(ring))));
    expect(area.reduce((sum, part) => sum + part, 0)).toBe(grid.flat().filter(Boolean).length);
    for (const ring of polygons.flat()) expect(new Set(ring.map(String)).size).toBe(ring.length);
  });
  fc.assert(property, { seed: 5, numRuns: 400 });
});

describe('a GeoTIFF', () => {
  it('is one zone of the cells above a value, without those that equal it or have no data', async () => {
    const [zone, other] = await zonesOf(geoTiff(DEPTHS), { above: 0.1, zoneFactors: { high: 4 } });
    expect([zone.id, zone.name, zone.factors, other]).toEqual(['flood', 'flood above 0.1', { high: 4 }, undefined]);
    const corners = ['10.01,49.99', '10.01,50', '10.02,49.98', '10.02,49.99', '10.03,49.98', '10.03,50'];
    expect(
      zone.polygons
        .flat(2)
        .map((corner) => corner.map((value) => Number(value.toFixed(9))).join())
        .sort(),
    ).toEqual(corners);
    const [wet] = await zonesOf(geoTiff(DEPTHS), { above: -1e6 });
    expect(areaOf(wet.polygons[0][0])).toBeCloseTo(4e-4, 9);
  });

  it('gives its factors only to zones that have none', async () => {
    const { zones } = await read(
      { ...SITES, ...geojson(square(8, 47, { factor_now: 2 }), square(9, 47)) },
      { zoneFactors: { high: 4 } },
    );
    expect(zones.map(({ factors }) => factors)).toEqual([{ now: 2 }, { high: 4 }]);
    const saved = toScenarioFile((await read({ ...SITES, ...geojson(square(9, 47)) })).scenario);
    expect((await read({ saved }, { zoneFactors: { low: 3 } })).zones[0].factors).toEqual({ low: 3 });
  });

  it('tells its values where the threshold is missing or too high', async () => {
    const files = { ...SITES, 'flood.tif': geoTiff(DEPTHS) };
    const { issues, files: reports } = await examineFiles(filesOf(files));
    expect(issues).toMatchObject([{ code: 'threshold-needed', message: expect.stringContaining('from 0.1 to 2') }]);
    expect(reports[1].raster).toMatchObject({ cells: 6, range: [0.1, 2] });
    expect((await read(files, { above: 2 })).said).toMatch(/No cell is above 2/);
    expect((await read(SITES, { above: 2 })).said).toMatch(/no raster/);
  });

  it('is placed by its matrix, its scale of values and the meaning of its points', async () => {
    const tags = {
      33550: undefined,
      33922: undefined,
      34264: Float64Array.of(0, 100, 0, 500_050, 100, 0, 0, 50, 0, 0, 0, 0, 0, 0, 0, 1),
      34735: Uint16Array.of(1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 2, 3072, 0, 1, 32632),
      42112: new TextEncoder().encode(
        '<GDALMetadata><Item name="SCALE" sample="0" role="scale">0.01</Item></GDALMetadata>\0',
      ),
    };
    const [{ polygons }] = await zonesOf(geoTiff([[20, 10]], tags), { above: 0.1 });
    const [lons, lats] = [0, 1].map((axis) => polygons.flat(2).map((corner) => corner[axis]));
    expect([Math.min(...lons), Math.min(...lats), Math.max(...lats)]).toEqual(
      [9, 0, 0.000905].map((value) => expect.closeTo(value, 6)),
    );
  });

  it.each([
    [/does not say where/, geoTiff(DEPTHS, { 33922: undefined })],
    [/damaged \(it is cut short/, geoTiff(DEPTHS).subarray(0, -1)],
    [
      /900,000,000 cells, more than the limit/,
      geoTiff(DEPTHS, { 256: Uint32Array.of(30_000), 257: Uint32Array.of(30_000) }),
    ],
    [/strips of more than/, geoTiff(DEPTHS, { 256: Uint32Array.of(20_000), 257: Uint32Array.of(20_000) })],
    [/garbled/, geoTiff(DEPTHS, { 259: Uint16Array.of(5) }, Uint8Array.of(0x80, 0x00, 0x60, 0x70, 0x38, 0x1c, 0x0e))],
    [
      /1,000,000 corners/,
      geoTiff(Array.from({ length: 720 }, (_, y) => Array.from({ length: 720 }, (_, x) => (x + y) % 2))),
    ],
  ])('is refused: %s', async (message, tiff) => {
    expect(await refusal({ ...SITES, 'flood.tif': tiff }, { above: 0.1 })).toMatch(message);
  });

  it
    .skipIf(!hasGdal)
    .each([
      'COMPRESS=LZW',
      'COMPRESS=LZW -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=32',
      'COMPRESS=DEFLATE -co BIGTIFF=YES',
      'ENDIANNESS=BIG -co BLOCKYSIZE=1',
      'COMPRESS=ZSTD -ot Float64',
    ])('that GDAL wrote with %s gives the same zone', async (options) => {
    const plain = geoTiff(
      Array.from({ length: 300 }, (_, y) => Array.from({ length: 70 }, (_, x) => Math.sin(x / 7) * Math.cos(y / 9))),
    );
    const written = gdal({ 'in.tif': plain }, `gdal_translate -q -co ${options} in.tif out.tif`, 'out.tif');
    expect(await zonesOf(written, { above: 0.3 })).toEqual(await zonesOf(plain, { above: 0.3 }));
  });
});
