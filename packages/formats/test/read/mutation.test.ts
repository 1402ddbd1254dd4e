import { checkScenario } from '@regraft/domain';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, it } from 'vitest';
import { examineFiles } from '../../src/read/index.ts';
import { feature, filesOf, GML, GRAPHML, geojson, KML, line, path, point, shapefile, square } from './files.ts';

const { shp, dbf } = shapefile([path(8, 47, 9, 47), path(9, 47, 9, 48)], 'name', [Buffer.from('a'), Buffer.from('b')]);
const SAMPLES = [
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
});

function mutate(bytes: Uint8Array, { at, removed, token, keepsSize }) {
  const start = at % bytes.length;
  const rest = bytes.subarray(start + (keepsSize ? token.length : removed));
  return Buffer.concat([bytes.subarray(0, start), Buffer.from(token, 'latin1'), rest]);
}

describe('a damaged file', () => {
  it.each(SAMPLES.map((files) => [Object.keys(files)[0], filesOf(files)]))(
    'gives a valid network or a refusal: %s',
    async (_, [first, ...others]) => {
      const property = fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 3 }), async (mutations) => {
        const { result, issues } = await examineFiles([
          { ...first, bytes: mutations.reduce(mutate, first.bytes) },
          ...others,
        ]);
        if (result) checkScenario(result.scenario);
        return result !== undefined || issues.length > 0;
      });
      await fc.assert(property, { seed: 11, numRuns: Number(process.env.REGRAFT_MUTATIONS ?? 200) });
    },
  );
});
