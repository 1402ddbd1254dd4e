import { type Amount, decimalsFor, formatAmount, formatCount, groupDigits, isAmount } from '@regraft/domain';
import { printable } from './terminal.ts';

export type TextCell = string | number | Amount | undefined;

/** Columns of aligned text. Numbers go right, and the amounts of a column share their decimals. */
export function textTable(rows: TextCell[][], currency = ''): string {
  const columns = (rows[0] ?? []).map((_, column) => {
    const cells = rows.map((row) => row[column]);
    const decimals = decimalsFor(currency, cells.filter(isAmount));
    const isWhole = cells.every((cell) => typeof cell !== 'number' || Number.isInteger(cell));
    const texts = cells.map((cell) => {
      if (typeof cell === 'number') return isWhole ? formatCount(cell) : cell.toFixed(2).replace(/\d+/, groupDigits);
      return typeof cell === 'object' ? formatAmount(cell, decimals) : printable(cell ?? '').replaceAll('\n', ' ');
    });
    const width = texts.reduce((most, text) => Math.max(most, text.length), 0);
    const isNumeric = cells.some((cell) => cell !== undefined && typeof cell !== 'string');
    return texts.map((text) => (isNumeric ? text.padStart(width) : text.padEnd(width)));
  });
  return rows
    .map(
      (_, row) =>
        `${columns
          .map((texts) => texts[row])
          .join('  ')
          .trimEnd()}\n`,
    )
    .join('');
}
