import { APP_LIMITS, pathLengthKm, roadLines } from '@regraft/domain';
import { describe, expect, it } from 'vitest';
import { withDatabase } from '../../src/geopackage/sqlite.ts';
import { examineFiles } from '../../src/read/index.ts';
import { feature, filesOf, geojson, line, path, point, read, refusal, square } from './files.ts';
import { gdal, geoPackage, hasGdal, wkb } from './map-files.ts';

const study = await geoPackage({
  houses: {
    type: 'POINT',
    srs: 7,
    columns: 'name TEXT, meter INTEGER, photo BLOB',
    rows: [
      ['A', '9007199254740993', Uint8Array.of(1), wkb(1001, [500_000, 0, 12])],
      ['B', null, null, wkb(1, [501_000, 0])],
    ],
  },
  'the "cables"': { columns: '"from" TEXT, "to" TEXT, cost_now REAL', rows: [['A', 'B', 7.5]] },
  lanes: { type: 'MULTILINESTRING', columns: 'fclass TEXT', rows: [['track', wkb(5, 1, wkb(2, 2, [9, 0, 9.01, 0]))]] },
  bog: { type: 'POLYGON', columns: 'factor REAL', rows: [[2, wkb(3, 1, 4, [9, 0, 10, 0, 9, 1, 9, 0])]] },
});
const asRoads = { files: { 'in.gpkg, layer lanes': { use: 'roads' } } };

describe('a GeoPackage', () => {
  it('offers every layer, each in its own coordinate system', async () => {
    const { files, sites, links, zones, roads } = await read({ 'in.gpkg': study }, asRoads);
    expect(files.map(({ key, kind }) => [key, kind])).toEqual([
      ['in.gpkg, layer houses, points', 'sites'],
      ['in.gpkg, layer the "cables"', 'links'],
      ['in.gpkg, layer lanes, lines', 'roads'],
      ['in.gpkg, layer bog, polygons', 'zones'],
    ]);
    expect(sites[0]).toEqual({
      id: 'A',
      name: 'A',
      lon: expect.closeTo(9, 9),
      lat: 0,
      extra: { meter: '9007199254740993' },
    });
    expect(links).toMatchObject([{ from: 'A', to: 'B', costNow: 7.5 }]);
    expect(zones).toMatchObject([{ id: '1', factors: { high: 2 } }]);
    expect(roadLines(roads, 'geographic')).toEqual([{ roadClass: 'track', points: path(9, 0, 9.01, 0) }]);
  });

  it('is read while QGIS has it in write-ahead mode, and is not changed', async () => {
    const open = Uint8Array.from(study).fill(2, 18, 20);
    const { sites, said } = await read({ 'in.gpkg': open }, asRoads);
    expect([sites.length, said]).toEqual([2, expect.stringMatching(/may be open in a GIS/)]);
    expect(open[18]).toBe(2);
  });

  it('follows curves', async () => {
    const curve = wkb(9, 2, wkb(2, 2, [-2000, 0, -1000, 0]), wkb(8, 3, [-1000, 0, 0, -1000, 1000, 0]));
    const file = await geoPackage({ pipes: { type: 'COMPOUNDCURVE', srs: -1, columns: 'id', rows: [['p', curve]] } });
    const { bends } = (await read({ 'in.gpkg': file }, { flat: true })).links[0];
    expect(pathLengthKm([[-2000, 0], ...bends, [1000, 0]], 'flat')).toBeCloseTo(1 + Math.PI, 2);
    expect(Math.min(...bends.map(([, y]) => y))).toBeLessThan(-999);
  });

  it('still lists a layer that is too large, so that it can be left out', async () => {
    const limits = { ...APP_LIMITS, sites: 1 };
    const { files, issues } = await examineFiles(filesOf({ 'in.gpkg': study }), { limits });
    expect(issues).toMatchObject([{ code: 'limit', file: 'in.gpkg, layer houses' }]);
    const options = { limits: { ...limits, sites: 4 }, files: { [files[0].key]: { use: 'ignore' } } };
    expect((await read({ 'in.gpkg': study }, options)).files.map(({ kind }) => kind)).toEqual([
      undefined,
      'links',
      'links',
      'zones',
    ]);
  });

  it('says what is wrong, and where', async () => {
    const broken = await geoPackage({ a: { type: 'LINESTRING', columns: 'id', rows: [['x', wkb(2, 9, [1, 2])]] } });
    expect(await refusal({ 'in.gpkg': broken })).toMatch(/in.gpkg, layer a: .*feature 1 is damaged \(it is cut short/);
    expect(await refusal({ 'in.gpkg': study.subarray(0, -1) })).toMatch(/GeoPackage is damaged \(it is cut short/);
    expect(await refusal({ 'in.gpkg': study }, { files: { 'in.gpkg, layer lane': {} } })).toMatch(
      /no layer "lane".*"lanes"/,
    );
    const plain = await withDatabase(undefined, (database) => database.run('CREATE TABLE t (a)').export());
    expect(await refusal({ 'in.db': plain })).toMatch(/no GeoPackage/);
  });

  it.skipIf(!hasGdal)('that GDAL wrote holds the network of the GeoJSON that it was made from', async () => {
    const source = geojson(
      point(8, 47, { id: 'a', name: 'Zürich' }),
      feature('MultiPoint', [[9, 47]], { id: 'b' }),
      line([8, 47, 8.5, 47.5, 9, 47], { id: 'l', cost_now: 1200.5 }),
      square(8, 47, { id: 'z', factor: 2.5 }),
    );
    const file = gdal(
      { 'in.json': JSON.stringify(source['in.geojson']) },
      'ogr2ogr -dim XYZM out.gpkg in.json',
      'out.gpkg',
    );
    const [expected, found] = [await read(source), await read({ 'in.gpkg': file })];
    for (const part of ['sites', 'links', 'zones']) expect(found[part]).toEqual(expected[part]);
  });
});
