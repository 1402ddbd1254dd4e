import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { read, refusal } from './files.ts';

async function workbook(sheets: Record<string, unknown[][]>) {
  return writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
}

const LINKS = [
  ['From', 'To', 'Cost now'],
  ['007', 7, 0.1 + 0.2],
  [7, '007', 999],
];

describe('a workbook', () => {
  it('gives sites and links from its sheets, and names the sheets that it leaves out', async () => {
    const sites = [['Villages'], [null], ['id', 'lat', 'lon'], ['007', 47, '8,5'], [7, 47.1, 8.6]];
    const result = await read({ 'in.xlsx': await workbook({ Notes: [['Made in May']], Links: LINKS, Sites: sites }) });
    expect(result.sites).toEqual([
      { id: '007', lon: 8.5, lat: 47 },
      { id: '7', lon: 8.6, lat: 47.1 },
    ]);
    expect(result.links[0]).toEqual({ id: 'L1', from: '007', to: '7', costNow: 0.3 });
    expect(result.said).toContain('in.xlsx, sheet Notes: Left out');
  });

  it.each([
    ['an error', '<c r="C3" t="e"><v>#REF!</v></c>', '#REF!'],
    ['a formula that was never calculated', '<c r="C3"><f>A1*2</f><v></v></c>', '=A1*2'],
  ])('does not take %s for an empty cell', async (_, cell, shown) => {
    const entries = unzipSync(await workbook({ Links: LINKS }));
    const sheet = 'xl/worksheets/sheet1.xml';
    entries[sheet] = strToU8(strFromU8(entries[sheet]).replace(/<c r="C3".*?<\/c>/, cell));
    expect(await refusal({ 'in.xlsx': zipSync(entries) })).toContain(
      `sheet Links, line 3, column Cost now: "${shown}" is not a number`,
    );
  });

  it('of another kind is refused with the way out', async () => {
    expect(await refusal({ 'in.xls': Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0) })).toContain('Save it as .xlsx or CSV');
    expect(await refusal({ 'in.xlsx': (await workbook({ Links: LINKS })).subarray(0, 900) })).toContain('damaged');
  });
});
