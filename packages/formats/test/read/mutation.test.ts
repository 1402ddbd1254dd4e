import { utils, write } from '@e965/xlsx';
import { checkScenario } from '@regraft/domain';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { examineFiles } from '../../src/read/index.ts';
import { feature, filesOf, GML, GPX, GRAPHML, geojson, KML, line, path, point, shapefile, square } from './files.ts';

const { shp, dbf } = shapefile([path(8, 47, 9, 47), path(9, 47, 9, 48)], 'name', [Buffer.from('a'), Buffer.from('b')]);
const PRJ =
  'PROJCS["own",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1.0]]';
const BALLOON = '<description><![CDATA[<table><tr><td>cost_low</td><td>1&#48;</td></tr></table>]]></description>';

/** Its parts are stored as they are, so that a change reaches their text. */
function workbook(bookType) {
  const sheet = utils.aoa_to_sheet([
    ['from', 'to', 'cost'],
    [null, null, 'EUR'],
    ['a', 'b', { t: 'n', v: 2, f: '1+1' }],
    [null, 'c', 3],
  ]);
  const book = utils.book_new({ ...sheet, '!merges': [utils.decode_range('A3:A4')] }, 'links');
  book.Props = { CreatedDate: new Date(0) };
  return new Uint8Array(write(book, { bookType, type: 'array' }));
}

const SAMPLES = [
  {
    'grid.csv':
      '+proj=utm +zone=32 +datum=WGS84\n,Position,\nid,x (km),y (km)\na,500.5,5000\nb,501,5001\nAll,1001.5,10001',
  },
  { 'in.prj': PRJ, 'in.shp': shapefile([path(5e5, 5e6)], 'name', []).shp },
  { 'balloon.kml': KML.replace('<name>main</name>', BALLOON) },
  { 'in.gpx': GPX },
  {
    'futures.csv': 'future,weight,link,zone,site,outcome\nwet,25%,a,,,lost\nwet,,b,,,"1,200.5"\ndry,0.75,,,C,absent\n',
    'sites.csv': 'id,lon,lat,joins\nA,8,47,\nB,9,47,\nC,9,48,later\n',
    'links.csv': 'id,from,to\na,A,B\nb,B,C\n',
  },
  {
    'routed.csv':
      'from,to,along,made_by,wkt\nA,"{""id"":2}","[[1,""track""],[1]]",routing,"LINESTRING(8 47,8.5 47.1,9 47)"\n',
  },
  { 'in.xlsx': workbook('xlsx') },
  { 'in.xls': workbook('xls') },
  { 'in.ods': workbook('ods') },
  { 'sites.csv': `Title\nid;name;lat;lon;joins\na;"É ""x""";47°7'24"N;8,5;later\nb;B;47,2;8,6;\n` },
  { 'links.csv': 'id,from,to,cost_now,now,wkt\na,A,B,"$1,200.50",required,"LINESTRING(8 47,9 47)"\nb,B,C,5,,\n' },
  { 'shapes.csv': 'name,wkt\na,"SRID=4326;MULTIPOINT((8 47),(9 47))"\nb,"POLYGON((8 47,9 47,9 48,8 47))"\n' },
  {
    'in.geojson': JSON.stringify(
      geojson(
        point(8, 47, { id: 'a' }),
        line([8, 47, 9, 47], { from: 'a', to: 'b' }),
        square(8, 47, { factor: 2 }),
        feature('MultiLineString', [path(1, 1, 2, 2), path(2, 2, 3, 3)]),
      )['in.geojson'],
    ),
  },
  { 'in.json': '{"nodes":[{"id":0,"pos":[8,47]},{"id":1,"pos":[9,47]}],"links":[{"source":0,"target":1,"cost":2}]}' },
  { 'in.kml': KML },
  { 'in.gml': GML },
  { 'in.graphml': GRAPHML },
  { 'in.shp': shp, 'in.dbf': dbf },
  { 'in.dbf': dbf, 'in.shp': shp },
  { 'in.zip': zipSync({ 'in.shp': shp, 'in.dbf': dbf }, { level: 0, mtime: '2020-01-01' }) },
];

const TOKENS = [
  '',
  '"',
  "'",
  ',',
  ';',
  '\n',
  '\r',
  '[',
  ']',
  '[]',
  '{}',
  '(',
  '<',
  '&',
  '-',
  '.',
  'null',
  '1e999',
  '9',
  '\0',
  '\xff',
  '\xff\xff\xff\x7f',
];
const mutation = fc.record({
  at: fc.nat(),
  removed: fc.nat(6),
  token: fc.constantFrom(...TOKENS),
  keepsSize: fc.boolean(),
  isCut: fc.nat(7).map((eighth) => eighth === 3),
});

function mutate(bytes: Uint8Array, { at, removed, token, keepsSize, isCut }) {
  const start = at % (bytes.length || 1);
  if (isCut) return bytes.subarray(0, start);
  const rest = bytes.subarray(start + (keepsSize ? token.length : removed));
  return Buffer.concat([bytes.subarray(0, start), Buffer.from(token, 'latin1'), rest]);
}

describe('a damaged file', () => {
  it.each(SAMPLES.map((files) => [Object.keys(files)[0], filesOf(files)]))(
    'gives a valid network or a refusal: %s',
    async (_, [first, ...others]) => {
      expect((await examineFiles([first, ...others])).issues).toEqual([]);
      const property = fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 3 }), async (mutations) => {
        const { result, issues } = await examineFiles([
          { ...first, bytes: mutations.reduce(mutate, first.bytes) },
          ...others,
        ]);
        if (result) checkScenario(result.scenario);
        return result !== undefined || issues.length > 0;
      });
      const usual = /\.(xlsx?|ods|prj)$/.test(first.name) ? 50 : 200;
      await fc.assert(property, { seed: 11, numRuns: Number(process.env.REGRAFT_MUTATIONS ?? usual) });
    },
  );
});
