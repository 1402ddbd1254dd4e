import { describe, expect, it } from 'vitest';
import { path, read, refusal, shapefile } from './files.ts';

const named = (...bytes: number[]) => shapefile([path(8, 47)], 'name', [Buffer.from(bytes)]);

describe('the attributes of a shapefile', () => {
  it('start where the header says that it ends', async () => {
    const { shp, dbf } = shapefile([path(8, 47, 9, 47)], 'cost_now', [Buffer.from('98765'.padStart(20))]);
    const padded = Buffer.concat([dbf.subarray(0, 65), Buffer.alloc(263), dbf.subarray(65)]);
    padded.writeUInt16LE(65 + 263, 8);
    padded.write('N', 43);
    expect((await read({ 'a.shp': shp, 'a.dbf': padded })).links[0].costNow).toBe(98765);
  });

  it.each([
    ['88592', 0, [0xa9, 0xed, 0xf8], 'Šíř'],
    ['ISO 8859-5', 0, [0xbe, 0xdc], 'Ом'],
    ['ANSI 1251', 0, [0xce, 0xec], 'Ом'],
    ['949', 0, [0x8c, 0x63, 0xb0, 0xa1], '똠가'],
    ['950', 0, [0xa5, 0x78, 0xa5, 0x5f], '台北'],
    ['OEM 850', 0, [0x9d, 0x72, 0x86], 'Ørå'],
    ['437', 0, [0x4b, 0x94, 0xe1], 'Köß'],
    ['UTF-8', 0, [...Buffer.from('Sauðárkrókshreppö')].slice(0, 20), 'Sauðárkrókshrepp'],
    ['', 2, [0x9d, 0x72, 0x86], 'Ørå'],
    ['', 100, [0x9d, 0xa2, 0x64, 0xab], 'Łódź'],
    ['', 79, [0xa5, 0x78, 0xa5, 0x5f], '台北'],
    ['1251', 3, [0xce, 0xec], 'Ом'],
  ])('are in the code page of the .cpg %j, or else of the language byte %d', async (cpg, language, bytes, name) => {
    const { shp, dbf } = named(...bytes);
    dbf[29] = language;
    const { sites, said } = await read({ 'a.shp': shp, 'a.dbf': dbf, ...(cpg && { 'a.cpg': cpg }) });
    expect([sites[0].name, said]).toEqual([name, '']);
  });

  it('may be given a DOS code page, like any text', async () => {
    const text = Buffer.from('name,lon,lat\nK\x94ln,7,51', 'latin1');
    expect((await read({ 'a.csv': text }, { encoding: 'cp850' })).sites[0].name).toBe('Köln');
  });
});

describe('the shapes of a shapefile', () => {
  function ofType(type: number, ...points: number[][]) {
    const record = Buffer.alloc(8 + 40 + 16 * points.length + 16 + 8 * points.length);
    record.writeInt32BE((record.length - 8) / 2, 4);
    record.writeInt32LE(type, 8);
    record.writeInt32LE(points.length, 44);
    for (const [i, value] of points.flat().entries()) record.writeDoubleLE(value, 48 + 8 * i);
    const shp = Buffer.concat([named(65).shp.subarray(0, 100), record]);
    shp.writeInt32BE(shp.length / 2, 24);
    shp.writeInt32LE(type, 32);
    return { 'a.shp': shp, 'a.dbf': named(65).dbf };
  }

  it.each([18, 28])('may be multipoints with heights or measures: type %d', async (type) => {
    expect((await read(ofType(type, [8, 47]))).sites).toMatchObject([{ lon: 8, lat: 47 }]);
    expect((await read(ofType(type, [8, 47], [9, 46]))).sites).toMatchObject([{ lon: 8 }, { lon: 9 }]);
  });

  it('end where the header says, whatever is left behind', async () => {
    const { shp, dbf } = named(65);
    expect((await read({ 'a.shp': Buffer.concat([shp, shp.subarray(100)]), 'a.dbf': dbf })).sites).toHaveLength(1);
  });

  it('are refused by name if they are multipatches', async () => {
    expect(await refusal(ofType(31, [8, 47]))).toContain('multipatches');
  });
});
