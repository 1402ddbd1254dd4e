import { describe, expect, it } from 'vitest';
import { path, read, refusal, shapefile } from './files.ts';

const geographic = (name: string, ellipsoid: string) =>
  `GEOGCS["GCS_${name}",DATUM["D_${name}",SPHEROID["any",${ellipsoid}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`;
const WGS84 = geographic('WGS_1984', '6378137.0,298.257223563');

function prj(base: string, method: string, parameters: Record<string, number>, metres = 1) {
  const listed = Object.entries(parameters).map(([name, value]) => `PARAMETER["${name}",${value}]`);
  return `PROJCS["Our_Grid",${base},PROJECTION["${method}"],${listed},UNIT["any",${metres}]]`;
}

function layer(system: string, x: number, y: number) {
  const { shp, dbf } = shapefile([path(x, y)], 'name', [Buffer.from('a')]);
  return { 'a.shp': shp, 'a.dbf': dbf, 'a.prj': system };
}

const at = (lon: number, lat: number, digits = 4) => ({
  lon: expect.closeTo(lon, digits),
  lat: expect.closeTo(lat, digits),
});
const utm = (meridian: number) =>
  prj(WGS84, 'Transverse_Mercator', { False_Easting: 5e5, Central_Meridian: meridian, Scale_Factor: 0.9996 });

describe('an Esri .prj', () => {
  // The coordinates are GDAL's.
  it.each([
    [3031, prj(WGS84, 'Stereographic_South_Pole', { Standard_Parallel_1: -71 }), 0.0, 1638783.2, 0.0, -75.0],
    [
      3413,
      prj(WGS84, 'Stereographic_North_Pole', { Central_Meridian: -45, Standard_Parallel_1: 70 }),
      1155327.3,
      -1155327.3,
      0.0,
      75.0,
    ],
    [
      5514,
      prj(geographic('S_JTSK', '6377397.155,299.1528128'), 'Krovak', {
        Pseudo_Standard_Parallel_1: 78.5,
        Scale_Factor: 0.9999,
        Azimuth: 30.2881397528,
        Longitude_Of_Center: 24.8333333333,
        Latitude_Of_Center: 49.5,
        X_Scale: -1,
        Y_Scale: 1,
        XY_Plane_Rotation: 90,
      }),
      -544115.5,
      -1144058.3,
      17.32356,
      49.3944,
    ],
    [
      3994,
      prj(WGS84, 'Mercator', { Central_Meridian: 100, Standard_Parallel_1: -41 }),
      6100221.6,
      -3935672.0,
      172.505,
      -42.5,
    ],
    [
      2263,
      prj(
        geographic('North_American_1983', '6378137.0,298.257222101'),
        'Lambert_Conformal_Conic',
        {
          False_Easting: 984250,
          Central_Meridian: -74,
          Standard_Parallel_1: 41.0333333333,
          Standard_Parallel_2: 40.6666666667,
          Latitude_Of_Origin: 40.1666666667,
        },
        1200 / 3937,
      ),
      1252460.6,
      263192.3,
      -73.03,
      40.885,
    ],
    [
      2053,
      prj(geographic('Hartebeesthoek_1994', '6378137.0,298.257223563'), 'Transverse_Mercator_South_Orientated', {
        central_meridian: 29,
        scale_factor: 1,
      }),
      -0.0,
      3051899.0,
      29.0,
      -27.58,
    ],
    [
      27200,
      prj(geographic('New_Zealand_1949', '6378388.0,297.0'), 'New_Zealand_Map_Grid', {
        False_Easting: 2510000,
        False_Northing: 6023150,
        Longitude_Of_Origin: 173,
        Latitude_Of_Origin: -41,
      }),
      2467748.7,
      6054681.7,
      172.50016,
      -40.71325,
    ],
    [
      2039,
      prj(geographic('Israel', '6378137.0,298.257222101'), 'Transverse_Mercator', {
        False_Easting: 219529.584,
        False_Northing: 626907.39,
        Central_Meridian: 35.2045169444,
        Scale_Factor: 1.0000067,
        Latitude_Of_Origin: 31.7343936111,
      }),
      193412.2,
      585981.7,
      34.93069,
      31.36537,
    ],
  ])('is recognised by its parameters: EPSG:%d', async (code, system, x, y, lon, lat) => {
    const { sites, files, said } = await read(layer(system, x, y));
    expect(sites[0]).toMatchObject(at(lon, lat));
    expect(files[0].crs).toContain(`EPSG:${code}`);
    expect(said).toBe('');
  });

  it('of a system of its own is used, with a warning that it was not confirmed', async () => {
    const { sites, said } = await read(layer(utm(10.25), 5e5, 0));
    expect(sites[0]).toMatchObject(at(10.25, 0));
    expect(said).toContain('Our Grid is not in the EPSG register');
  });

  it('may be in the newer form of the text', async () => {
    const degree = 'ANGLEUNIT["degree",0.0174532925199433]';
    const text = `PROJCRS["Our grid",BASEGEOGCRS["WGS 84",DATUM["World Geodetic System 1984",ELLIPSOID["WGS 84",6378137,298.257223563]]],CONVERSION["own",METHOD["Transverse Mercator"],PARAMETER["Longitude of natural origin",10.25,${degree}],PARAMETER["False easting",500,LENGTHUNIT["metre",1]]],CS[Cartesian,2],AXIS["(E)",east],AXIS["(N)",north],LENGTHUNIT["metre",1]]`;
    expect((await read(layer(text, 500, 0))).sites[0]).toMatchObject(at(10.25, 0));
    expect(await refusal(layer(text.replace('Mercator', '$& (South Orientated)'), 500, 0))).toContain('is not known');
  });

  it('is refused if its method or a parameter is not understood', async () => {
    for (const system of [utm(9).replace('Transverse_Mercator', 'Fuller'), utm(9).replace('Scale_Factor', 'Option')])
      expect(await refusal(layer(system, 5e5, 1e6))).toContain('"Our Grid" is not known');
  });

  it('has its positions checked against its area', async () => {
    expect((await read(layer(utm(9), 3e6, 5e6))).said).toContain('fell far outside the area of EPSG:32632');
  });

  it('is overruled for its file, or for all if no other file can be meant', async () => {
    const wrong = layer(utm(9), 5e5, 1e6);
    const longitudes = async (files, options) => (await read(files, options)).sites.map(({ lon }) => Math.round(lon));
    const table = { 'b.csv': 'id,x,y\nb,500000,1000000' };
    expect(await longitudes(wrong, { crs: 'EPSG:32633' })).toEqual([15]);
    expect((await read(wrong, { crs: 'EPSG:32633' })).said).toContain('in place of the system that it states');
    expect(await longitudes(wrong, { crs: 'EPSG:4326' })).toEqual([9]);
    expect(await longitudes({ ...wrong, ...table }, { crs: 'EPSG:32633' })).toEqual([9, 15]);
    expect(
      await longitudes({ ...wrong, ...table }, { crs: 'EPSG:32633', files: { 'a.shp': { crs: '32634' } } }),
    ).toEqual([21, 15]);
  });
});

describe('an old datum', () => {
  it('is shifted as its region needs, and a rough shift says so', async () => {
    const { sites, said } = await read('lon,lat\n-100,40\n-150,62', { crs: 'EPSG:4267' });
    expect(sites).toMatchObject([at(-100.000416, 39.999997, 5), at(-150.002279, 61.999452, 5)]);
    expect(said).toMatch(/NAD27.*right to about 12 m/);
  });
});

describe('a table of projected coordinates', () => {
  it.each([
    '# +proj=utm +zone=31 +ellps=WGS84 +towgs84=0,0,0 +units=m',
    'CRS:,EPSG:32631',
    '"+proj=utm +zone=31 +datum=WGS84",,',
  ])('may state its system above the header: %s', async (title) => {
    expect((await read(`${title}\nid,x,y\na,500000,0`)).sites[0]).toMatchObject(at(3, 0));
  });

  it('may be in kilometres or feet, by its header, its PROJ string or the option', async () => {
    const crs = 'EPSG:32631';
    const [{ lon, lat }] = (await read('x,y\n152400,60960', { crs })).sites;
    for (const [text, options] of [
      ['X (km),Y (km)\n152.4,60.96', { crs }],
      ['easting_ft,northing_ft\n500000,200000', { crs }],
      ['x,y\nkm,km\n152.4,60.96', { crs }],
      ['x,y\n152.4,60.96', { crs, xyUnit: 'km' }],
      ['+proj=utm +zone=31 +datum=WGS84 +units=km\nx,y\n152.4,60.96', {}],
    ])
      expect((await read(text, options)).sites[0]).toMatchObject(at(lon, lat, 8));
    expect((await read('x (ft),y (ft)\n100,10', { flat: true })).sites[0]).toMatchObject(at(30.48, 3.048));
    expect((await read('lon,lat\n3.5,45', { crs, xyUnit: 'km' })).sites[0]).toMatchObject(at(3.5, 45));
    expect(await refusal('x_km,y_km\n12.5,7.25')).toContain('are not degrees');
  });

  it('in another unit that it does not state is refused', async () => {
    expect(await refusal('x,y\n480.5,5400.2', { crs: 'EPSG:32632' })).toContain('(--xy-unit km)');
    expect(await refusal('x,y\n8530000,3937000', { crs: 'EPSG:2056' })).toContain('(--xy-unit ft)');
  });
});
