/** Surveys often spread one coordinate over several columns, or state its hemisphere only in the header. */
import { keyOf, wordsOf } from '../columns/match.ts';
import { type Findings, quoted } from '../findings.ts';
import { fileLabel } from '../layer.ts';
import { parseAngle } from '../values/degrees.ts';
import { columnName } from './plan.ts';
import type { Table } from './table.ts';

const STEMS = { lat: 'lat(itude)?', lon: '(lon|long|lng|longitude)' };
const NEGATIVE = { lat: /^(s|south)$/i, lon: /^(w|west)$/i };

/** Changes the values in place. The other columns are still carried through. */
export function joinAxisParts({ plan, numbers, extras }: Table, axis: 'lon' | 'lat', findings: Findings): void {
  const values = numbers.get(axis);
  const name = columnName(plan, axis);
  if (!values || name === undefined || plan.layer.settings) return;
  const partNamed = (part: string): string | undefined => {
    const pattern = new RegExp(`${STEMS[axis]}(${part})$`);
    return plan.names.find((other, column) => pattern.test(keyOf(other)) && !plan.header.isMapped(column));
  };
  // Beside a `lat_max`, a `lat_min` is the edge of a box.
  const areWhole = values.every((value) => Number.isInteger(value) || Number.isNaN(value)) && !partNamed('max');
  const [minutes, seconds] = ['min|minutes?', 'sec|seconds?'].map((part) => (areWhole ? partNamed(part) : undefined));
  const side = partNamed('dir|direction|ref|hem|hemisphere|ns|ew');
  const isNegative = wordsOf(name).some((word) => NEGATIVE[axis].test(word));
  if (!minutes && !side && !isNegative) return;
  let changed = 0;
  for (const [row, value] of values.entries()) {
    const cell = (column?: string): string => extras[row]?.[column ?? ''] ?? '';
    const size =
      Math.abs(value) + (parseAngle(cell(minutes))?.value ?? 0) / 60 + (parseAngle(cell(seconds))?.value ?? 0) / 3600;
    values[row] = value < 0 || isNegative || NEGATIVE[axis].test(cell(side)) ? 0 - size : size;
    if (Math.abs(values[row] - value) > 0) changed++;
  }
  const parts = [name, minutes, seconds, side].flatMap((part) => (part === undefined ? [] : quoted(part)));
  const message = `Degrees, minutes, seconds and hemisphere are taken from ${parts.join(', ')}.`;
  if (changed > 0)
    findings.warn(
      'axis-parts',
      fileLabel(plan.layer),
      parts.length > 1 ? message : `The values of ${parts[0]} are read as negative, as its name says.`,
    );
}
