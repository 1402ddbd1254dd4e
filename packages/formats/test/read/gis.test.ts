import { APP_LIMITS, createScenario, linkLengthKm, toScenarioFile } from '@regraft/domain';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { feature, geojson, KML, line, partsOf, path, point, read, refusal, shapefile, square } from './files.ts';

const METRE = 1 / 111_195;

describe('GeoJSON', () => {
  it('makes sites of points, links of lines and zones of polygons', async () => {
    const { sites, links, zones, said } = await read(
      geojson(
        point(8, 47, { name: 'A', pop: 5 }),
        line([8, 47, 8.5, 47.2, 9, 47], { cost_now: 3 }),
        square(8, 47, { name: 'bog', factor: 2, 'High factor': '4' }),
        square(9, 47),
      ),
    );
    expect(sites).toEqual([
      { id: 'A', name: 'A', lon: 8, lat: 47, extra: { pop: '5' } },
      { id: 'N1', lon: 9, lat: 47 },
    ]);
    expect(links).toEqual([{ id: 'L1', from: 'A', to: 'N1', costNow: 3, bends: [[8.5, 47.2]] }]);
    expect(zones[0].factors).toEqual({ now: 2, low: 2, high: 4, add: 2, drop: 2 });
    expect(said).toContain('1 zone (feature 4) without a factor');
  });

  it('makes a link of each part of a line, and shares out its cost', async () => {
    const { links, sites } = await read(
      geojson(feature('MultiLineString', [path(0, 0, 1, 0), path(1, 0, 3, 0)], { id: 'm', cost_now: 100 })),
    );
    expect(links.map(({ id, costNow }) => [id, costNow])).toEqual([
      ['m', 33.33],
      ['m (2)', 66.67],
    ]);
    expect(sites).toHaveLength(3);
  });

  it('reads multi-points, collections, and features one a line', async () => {
    const collection = {
      type: 'Feature',
      geometry: { type: 'GeometryCollection', geometries: [point(5, 5).geometry, line([5, 5, 6, 6]).geometry] },
    };
    const text = [feature('MultiPoint', path(7, 7, 8, 8)), collection].map((item) => JSON.stringify(item)).join('\n');
    const { sites, links } = await read({ 'in.geojsonl': text });
    expect([sites.length, links.length]).toEqual([4, 1]);
  });

  it('counts what it leaves out', async () => {
    const { said, sites } = await read(
      geojson(line([8, 47, 9, 47]), feature(null, null, { name: 'lost' }), line([8, 47])),
    );
    expect(said).toContain('Left out 1 feature (feature 2) without geometry');
    expect(said).toContain('Left out 1 line (feature 3) of a single point');
    expect(sites).toHaveLength(2);
  });

  it('names the feature and the line of a fault', async () => {
    const text = `{"features":[\n${JSON.stringify(point(1, 2))},\n${JSON.stringify(point('east', 2))}]}`;
    expect(await refusal({ 'in.json': text })).toMatch(/in.json, line 3: Feature 2: The geometry cannot be read/);
    expect(await refusal({ 'in.json': text.slice(0, -9) })).toMatch(/line 3: This is not valid JSON/);
  });

  it('keeps every digit of a long id', async () => {
    const text = JSON.stringify(geojson(point(8, 47, { id: 0 }))['in.geojson']).replace(
      '"id":0',
      '"id":9007199254740993',
    );
    expect((await read({ 'in.geojson': text })).sites[0].id).toBe('9007199254740993');
  });

  it('goes the short way over the antimeridian, however it is written', async () => {
    const cut = feature('MultiLineString', [path(179.9, -16.8, 180, -16.8), path(-180, -16.8, -179.9, -16.8)]);
    for (const drawn of [line([179.9, -16.8, -179.9, -16.8]), line([179.9, -16.8, 180.1, -16.8]), cut]) {
      const { scenario, links, sites } = await read(geojson(drawn));
      expect(sites.map(({ lon }) => lon)).toEqual([179.9, -179.9]);
      expect(linkLengthKm(scenario, links[0])).toBeCloseTo(21.32, 1);
    }
  });
});

describe('the ends of lines', () => {
  const nearMiss = geojson(line([8, 47, 8.1, 47]), line([8.1, 47 + 0.3 * METRE, 8.2, 47]));

  it('stay apart until a snap distance is given, and the warning suggests one', async () => {
    const apart = await read(nearMiss);
    expect([partsOf(apart.scenario), apart.said]).toEqual([2, expect.stringContaining('--snap 1')]);
    const joined = await read(nearMiss, { snapMetres: 1 });
    expect([joined.sites.length, partsOf(joined.scenario)]).toEqual([3, 1]);
    expect((await read(nearMiss, { snapMetres: 0.2 })).sites).toHaveLength(4);
  });

  it('join across the antimeridian', async () => {
    expect(
      (await read(geojson(line([179, 0, 179.999999, 0]), line([-179.999999, 0, -179, 0])), { snapMetres: 1 })).sites,
    ).toHaveLength(3);
  });

  it('join in any order', async () => {
    const spokes = [0, 0.8, 1.6].map((metres, i) => line([8, 47 + metres * METRE, 9 + i, 47]));
    for (const order of [
      [0, 1, 2],
      [0, 2, 1],
      [2, 0, 1],
    ]) {
      expect(partsOf((await read(geojson(...order.map((i) => spokes[i])), { snapMetres: 1 })).scenario)).toBe(1);
    }
  });

  it('do not shrink a road of short pieces to a point', async () => {
    const pieces = Array.from({ length: 100 }, (_, i) => line([8, 47 + i * METRE, 8, 47 + (i + 1) * METRE]));
    const { scenario, links } = await read(geojson(...pieces), { snapMetres: 2 });
    expect(links.reduce((km, link) => km + linkLengthKm(scenario, link), 0)).toBeGreaterThan(0.09);
    expect(partsOf(scenario)).toBe(1);
  });

  it('on the middle of another line are pointed out, and joined on request', async () => {
    const files = geojson(
      line([0, 0, 2, 0, 4, 0], { cost_now: 40 }),
      line([1, 0, 1, 1]),
      line([3, 1, 3, 0]),
      point(2, 0, { id: 'P' }),
    );
    expect((await read(files)).said).toMatch(/In 3 places.*--split-lines/);
    const { scenario, links } = await read(files, { splitLines: true });
    expect(links.map(({ costNow, bends }) => [costNow, bends]).slice(0, 4)).toEqual(Array(4).fill([10, undefined]));
    expect([links.length, partsOf(scenario)]).toEqual([6, 1]);
  });

  it('that miss the sites suggest a grid', async () => {
    expect((await read(geojson(line([8, 47, 9, 47]), point(8.5, 48)))).said).toMatch(/No line ends at 1 site.*--grid/);
  });

  it('follow the names of given sites, from whichever end the line is drawn', async () => {
    const sites = [point(8, 47, { id: 'A' }), point(9, 47, { id: 'B' })];
    const { links } = await read(
      geojson(
        ...sites,
        line([9, 47, 8.7, 47.1, 8.3, 47.1, 8, 47], { from: 'A', to: 'B' }),
        point(8.5, 47, { id: 'pump', from: 'A', to: 'B' }),
      ),
    );
    expect(links).toEqual([
      { id: 'L1', from: 'A', to: 'B', bends: path(8.3, 47.1, 8.7, 47.1) },
      { id: 'pump', from: 'A', to: 'B' },
    ]);
  });

  it('ignore names that belong to another numbering', async () => {
    const { links, sites } = await read({
      'v.csv': 'id,lon,lat\n1,20,5\n2,21,5',
      ...geojson(line([8, 47, 9, 47], { from: 1, to: 2 })),
    });
    expect([sites.length, links[0].from]).toEqual([4, 'N1']);
  });

  it('are joined by position where names disagree, unless the user names the columns', async () => {
    const files = geojson(
      line([8, 47, 9, 47], { from: 'A', to: 'B' }),
      line([9.1, 47, 10, 47], { from: 'B', to: 'C' }),
    );
    expect((await read(files)).said).toContain('lie apart from another of the same name');
    expect((await read(files, { columns: { from: 'from', to: 'to' } })).sites).toHaveLength(3);
  });

  it('can be columns of coordinates, or WKT', async () => {
    expect((await read('from_lon,from_lat,to_lon,to_lat\n8,47,9,47\n9,47,9,48')).sites).toHaveLength(3);
    const { sites, links } = await read('from,to,wkt\nA,B,"LINESTRING(8 47,8.5 47.5,9 47)"');
    expect([sites[1], links[0].bends]).toEqual([{ id: 'B', lon: 9, lat: 47 }, [[8.5, 47.5]]]);
    expect(await refusal('from,to,wkt\nA,B,"LINESTRING(8 47,9 47)"\nA,B,"LINESTRING(8 47,9"')).toMatch(
      /line 3, column wkt/,
    );
  });
});

describe('coordinates', () => {
  const utm = 'id,X,Y\na,500000,8000000';

  it('that are projected need a system, or to be called flat', async () => {
    expect(await refusal(utm)).toMatch(/not degrees.*--crs.*--flat/);
    expect((await read(utm, { flat: true })).scenario).toMatchObject({
      settings: { coordinates: 'flat' },
      sites: [{ lon: 5e5, lat: 8e6 }],
    });
    expect(await refusal(utm, { crs: 'EPSG:99999' })).toContain('is not known');
  });

  it.each([
    // Central meridians, the origins of the Swiss and Dutch grids, and the worked example of the Ordnance Survey.
    ['EPSG:32737', '500000,10000000', 39, 0],
    ['2056', '2600000,1200000', 7.43863, 46.95108],
    ['urn:ogc:def:crs:EPSG::27700', '651409.903,313177.27', 1.71605, 52.65798],
    ['EPSG:28992', '155000,463000', 5.38721, 52.15517],
    ['EPSG:2048', '0,3652748.043', 19, -33],
    ['epsg:3857', '1113194.908,0', 10, 0],
  ])('in %s are converted', async (crs, xy, lon, lat) => {
    expect((await read(`x,y\n${xy}`, { crs })).sites[0]).toMatchObject({
      lon: expect.closeTo(lon, 4),
      lat: expect.closeTo(lat, 4),
    });
  });

  it('follow the system that a file states, and leave degrees alone', async () => {
    const stated = {
      ...geojson(point(500000, 0))['in.geojson'],
      crs: { type: 'name', properties: { name: 'EPSG:32631' } },
    };
    const { sites, said } = await read(
      { 'a.geojson': stated, 'b.csv': utm, 'c.csv': 'id,lon,lat\nc,38.5,-18' },
      { crs: 'EPSG:32737' },
    );
    expect(sites.map(({ lon }) => Number(lon.toFixed(6)))).toEqual([3, 39, 38.5]);
    expect(said).toContain('states its own coordinate system');
  });

  it('that are swapped are caught, in degrees and in metres', async () => {
    const swapped = 'name,lat,lon\nA,149.1,-29.4\nB,149.3,-29.6';
    expect(await refusal(swapped)).toMatch(/line 2, column lat: The latitude 149.1 is impossible.*swapped/);
    expect((await read(swapped, { swapAxes: true })).sites[0]).toMatchObject({ lon: 149.1, lat: -29.4 });
    expect(await refusal('x,y\n8000000,500000', { crs: 'EPSG:32737' })).toContain('swapped');
  });

  it('that are swapped in one file of two are pointed out', async () => {
    const { said } = await read({
      'v.csv': 'name,lon,lat\nA,-3.1,29.4\nB,-3.2,29.5',
      ...geojson(line([29.3, -3, 29.6, -3.3])),
    });
    expect(said).toMatch(/v.csv.*swapped/);
  });

  it('may count from 0 to 360, but one stray longitude is a fault', async () => {
    expect((await read('lon,lat\n179,-17\n181,-17')).sites[1].lon).toBe(-179);
    expect(await refusal('lon,lat\n8,47\n9,47\n200,47')).toMatch(/line 4, column lon: .*200 is impossible/);
  });
});

describe('KML', () => {
  it('is read plain and zipped, without its styles', async () => {
    for (const files of [
      { 'in.kml': KML },
      { 'in.kmz': zipSync({ 'doc.kml': Buffer.from(KML), 'files/pin.png': new Uint8Array(3) }) },
    ]) {
      const { sites, links, zones, said } = await read(files);
      expect(sites[0]).toEqual({ id: 'A & B', name: 'A & B', lon: 8.5, lat: 47 });
      expect(links).toEqual([{ id: 'main', from: 'A & B', to: 'N1', costNow: 12.5, bends: [[8.55, 47.1]] }]);
      expect([zones[0].factors, said]).toEqual([{ high: 3 }, '']);
    }
  });

  it('is refused at the line of a bad position or tag', async () => {
    expect(await refusal({ 'in.kml': KML.replace('8.55,47.1', '8.55,north') })).toMatch(
      /line 4: Placemark 2: A position/,
    );
    expect(await refusal({ 'in.kml': KML.replace('</Point>', '') })).toMatch(/line 3: This is not valid XML/);
  });

  it('expands no entity', async () => {
    const text = KML.replace('<kml', '<!DOCTYPE kml [<!ENTITY big "large">]><kml').replace('main', '&big;');
    expect(await refusal({ 'in.kml': text })).toContain('not valid XML');
  });
});

describe('a shapefile', () => {
  const prj = Buffer.from(
    'PROJCS["WGS_1984_UTM_Zone_37S",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",10000000.0],PARAMETER["Central_Meridian",39.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]',
  );
  const towns = shapefile([path(5e5, 8e6)], 'NAME', [Buffer.from('\xc8ech', 'latin1')]);
  const roads = shapefile([path(5e5, 8e6, 51e4, 8e6)], 'cost_expec', [Buffer.from('7')]);

  it('is read from a zip of several layers, with its system and its code page', async () => {
    const layers = {
      'towns.shp': towns.shp,
      'towns.dbf': towns.dbf,
      'towns.prj': prj,
      'towns.cpg': Buffer.from('1250'),
    };
    const more = { 'ROADS.SHP': roads.shp, 'ROADS.DBF': roads.dbf, 'ROADS.PRJ': prj, '__MACOSX/._towns.shp': prj };
    const { sites, links } = await read({ 'in.zip': zipSync({ gis: { ...layers, ...more } }) });
    expect(sites[0]).toMatchObject({ name: 'Čech', lon: expect.closeTo(39, 8) });
    expect(links).toEqual([{ id: 'L1', from: 'Čech', to: 'N1', costExpected: 7 }]);
  });

  it('gets the shift of its datum from the register, where its .prj gives none', async () => {
    const arc1960 = prj
      .toString()
      .replace('WGS_1984_UTM', 'Arc_1960_UTM')
      .replace(/GCS_WGS.*?]]/, 'GCS_Arc_1960",DATUM["D_Arc_1960",SPHEROID["Clarke_1880_RGS",6378249.145,293.465]]');
    const [site] = (await read({ 'a.shp': towns.shp, 'a.prj': arc1960 })).sites;
    const [byCode] = (await read('x,y\n500000,8000000', { crs: 'EPSG:21037' })).sites;
    expect(site).toMatchObject({ lon: expect.closeTo(byCode.lon, 6), lat: expect.closeTo(byCode.lat, 6) });
    expect(site.lon).toBeGreaterThan(39.0005);
    expect((await read({ 'a.shp': towns.shp, 'a.prj': arc1960.replaceAll('Arc', 'Own') })).said).toContain(
      'without a datum shift',
    );
  });

  it('says which of its files is missing or cut short', async () => {
    expect(await refusal({ 'a.shp': towns.shp, 'a.dbf': towns.dbf })).toContain('--crs');
    expect((await read({ 'a.shp': towns.shp, 'a.prj': prj })).said).toContain('.dbf is missing');
    expect(await refusal({ 'a.dbf': towns.dbf })).toContain('Give its .shp too');
    expect(await refusal({ 'a.shp': roads.shp.subarray(0, 150) })).toContain('cut short');
  });

  it('counts by its unpacked size', async () => {
    const zip = zipSync({ 'a.csv': new Uint8Array(3 << 20) });
    expect(await refusal({ 'a.zip': zip }, { limits: { ...APP_LIMITS, fileBytes: 1 << 20 } })).toContain(
      'unpacks to 3 MB, more than the limit of 1 MB',
    );
  });
});

describe('files with a stated use', () => {
  const sites = { 's.csv': 'id,lon,lat\nA,8,47' };

  it('give zones alone, and count the rest', async () => {
    const options = { files: { 'in.geojson': { use: 'zones' as const } } };
    const { scenario, said } = await read({ ...sites, ...geojson(square(8, 47, { factor: 2 }), point(5, 5)) }, options);
    expect([scenario.sites.length, scenario.zones.length]).toEqual([1, 1]);
    expect(said).toMatch(/Left out 1 point/);
    expect(await refusal({ ...sites, ...geojson(point(5, 5)) }, options)).toContain('given as zones, but holds points');
  });

  it('give an existing grid', async () => {
    const { links, hasGrid } = await read(
      { ...sites, ...geojson(line([8, 48, 9, 48])) },
      { files: { 'in.geojson': { use: 'grid' } } },
    );
    expect([links[0].existing, hasGrid]).toEqual([true, true]);
  });

  it('give the centres of polygons as sites', async () => {
    const { sites } = await read(geojson(square(8, 47)), { files: { 'in.geojson': { use: 'sites' } } });
    expect(sites).toEqual([{ id: 'S1', lon: 8.5, lat: 47.5 }]);
  });

  it('add to a scenario file', async () => {
    const scenario = createScenario({ name: 'Mine', sites: [{ id: 'A' }, { id: 'B' }], settings: { detourFactor: 2 } });
    const base = { 'mine.json': toScenarioFile(scenario) };
    expect((await read(base)).scenario).toEqual(scenario);
    expect((await read({ ...base, 'l.csv': 'from,to\nA,B' })).scenario).toEqual({
      ...scenario,
      links: [{ id: 'L1', from: 'A', to: 'B' }],
    });
  });
});
