import type { Field } from '@regraft/domain';
import { fieldOfRole } from '../columns/roles.ts';
import { type Findings, quoted } from '../findings.ts';
import { type Cell, fileLabel, placeName } from '../layer.ts';
import { parseNumber } from '../values/numbers.ts';
import { isNullMarker, meaningOf, textOf, vocabularyOf } from '../values/text.ts';
import { type Plan, reportColumns } from './plan.ts';

function testOf(field: Field): (cell: Cell) => boolean {
  const vocabulary = vocabularyOf(field);
  const unit = field.kind === 'money' ? 'money' : /^[x×]$/;
  return (cell) => {
    const text = textOf(cell);
    if (text === undefined || isNullMarker(text)) return true;
    return (vocabulary ? meaningOf(vocabulary, text) : parseNumber(text, unit)) !== undefined;
  };
}

/** A column that has an added field's name but other values stays the user's own, unless the user gave it that role. */
export function releaseMisfits(plan: Plan, findings: Findings): void {
  const { layer, columns, header, names } = plan;
  const doubtful = [...columns].flatMap(([role, column]) => {
    const field = fieldOfRole(role);
    return field?.isAddition && !header.isMapped(column) ? [{ role, column, fits: testOf(field) }] : [];
  });
  if (doubtful.length === 0) return;
  for (const { rows, places } of layer.batches()) {
    for (const { role, column, fits } of doubtful) {
      const row = columns.has(role) ? rows.findIndex((cells) => !fits(cells[column])) : -1;
      if (row < 0) continue;
      columns.delete(role);
      plan.report.columns = reportColumns(plan);
      const value = `${quoted(textOf(rows[row][column]) ?? '')} (${placeName(layer, places[row])})`;
      const message = `The column ${quoted(names[column])} is not read as ${role}, since ${value} does not fit. Correct the value if it should be.`;
      findings.warn('own-column', fileLabel(layer), message);
    }
  }
}
