import { amountText } from '@regraft/domain';
import fc from 'fast-check';
import Papa from 'papaparse';
import readExcelFile from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { cellText, toCsv } from '../../src/write/csv.ts';
import { workbook } from '../../src/write/xlsx.ts';

const awkward = fc.string({
  unit: fc.constantFrom('a', '1', ' ', ',', ';', '"', '\n', '\r', '\t', '<', '&', 'é', '🙂', '_x0041_', '.'),
});

test('any text comes back from a CSV file as it went in', () => {
  const cell = awkward.filter((text) => !/^[\t\r]/.test(text));
  fc.assert(
    fc.property(fc.array(fc.tuple(cell, cell), { minLength: 1 }), fc.boolean(), (rows, isComma) => {
      const text = toCsv(rows, isComma ? 'comma' : 'semicolon').slice(0, -2);
      expect(Papa.parse(text, { delimiter: isComma ? ',' : ';', newline: '\r\n' }).data).toEqual(rows);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('any text and number comes back from a wide, long sheet as it went in', async () => {
  const texts = fc.sample(awkward, { seed: 1, numRuns: 301 }).filter((text) => text !== '');
  const rows = Array.from({ length: 150 }, (_, row) =>
    Array.from({ length: 60 }, (_, column) =>
      row > 0 && column % 2 ? row / column : texts[(row + 7 * column) % texts.length],
    ),
  );
  const [{ sheet, data }] = await readExcelFile(Buffer.from(await workbook({ 'R&D': rows }, '')), { trim: false });
  expect([sheet, data]).toEqual(['R&D', rows]);
});

test('numbers and amounts are written with every digit and no more', () => {
  const units = fc.bigInt({ min: -(10n ** 18n), max: 10n ** 18n });
  fc.assert(
    fc.property(units, fc.nat(18), fc.nat(8), (large, shorter, decimals) => {
      const amount = { units: large / 10n ** BigInt(shorter), decimals };
      const text = amountText(amount);
      expect(text).toMatch(/^(0|-?(0|[1-9]\d*)\.\d*[1-9]|-?[1-9]\d*)$/);
      const [whole, fraction = ''] = text.split('.');
      expect(BigInt(whole + fraction.padEnd(decimals, '0'))).toBe(amount.units);
      if (Math.abs(Number(text)) >= 1e-6) expect(cellText(Number(text))).toBe(String(Number(text)));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
