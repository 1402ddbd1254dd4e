import { checkScenario } from '@regraft/domain';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { examineFiles } from '../../src/read/index.ts';
import { filesOf } from './files.ts';
import { geoPackage, geoTiff, osmPbf, osmXml, TOWN, wkb } from './map-files.ts';

const SAMPLES = {
  'in.gpkg': await geoPackage({
    a: {
      type: 'GEOMETRY',
      columns: 'id',
      rows: [
        ['p', wkb(1, [10, 50])],
        ['l', wkb(8, 3, [10, 50, 11, 51, 12, 50])],
      ],
    },
  }),
  'in.osm': osmXml(TOWN),
  'in.osm.pbf': osmPbf(TOWN),
  'raw.osm.pbf': osmPbf(TOWN, false),
  'in.tif': geoTiff([
    [0, 1, 1],
    [1, 0, 1],
  ]),
};
const settings = { seed: 12, numRuns: Number(process.env.REGRAFT_MUTATIONS ?? 100) };

function examine(name: string, bytes: Uint8Array) {
  const sites = name === 'in.tif' ? { 'sites.csv': 'lon,lat\n10,50\n' } : {};
  return examineFiles(filesOf({ [name]: bytes, ...sites }), { above: 0.5 });
}

describe.each(Object.entries(SAMPLES))('%s', (name, whole) => {
  const place = fc.noBias(fc.nat(whole.length - 1));

  it('is read while it is whole, and refused by name when it is cut short', async () => {
    expect((await examine(name, whole)).issues).toEqual([]);
    const property = fc.asyncProperty(place, async (length) => {
      expect((await examine(name, whole.subarray(0, length))).issues).toMatchObject([{ file: name }]);
    });
    await fc.assert(property, settings);
  });

  it('gives a valid network or a refusal when bytes are altered', async () => {
    const filled = [...whole.keys()].filter((at) => whole[at] !== 0 || whole[at - 1] || whole[at - 3]);
    const change = fc.tuple(fc.noBias(fc.nat(filled.length - 1)), fc.nat(255));
    const property = fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 4 }), async (changes) => {
      const bytes = Uint8Array.from(whole);
      for (const [at, byte] of changes) bytes[filled[at]] = byte;
      const { result, issues } = await examine(name, bytes);
      if (result) checkScenario(result.scenario);
      return result !== undefined || issues.length > 0;
    });
    await fc.assert(property, settings);
  });
});
