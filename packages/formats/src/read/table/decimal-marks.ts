/** Settles whether `1,200` and `1.200` are about one or about a thousand. */
import { listSome } from '@regraft/domain';
import type { Role } from '../columns/roles.ts';
import { type Findings, quoted } from '../findings.ts';
import { fileLabel } from '../layer.ts';
import type { DecimalMark } from '../types.ts';
import { otherMark } from '../values/numbers.ts';
import type { Example, NumberColumn } from './number-column.ts';
import { columnName, type Plan } from './plan.ts';

const MARK_NAMES = { '.': 'point', ',': 'comma' };

function isAxis({ measure }: NumberColumn): boolean {
  return measure === 'lon' || measure === 'lat';
}

function provenMark(columns: NumberColumn[]): DecimalMark | undefined {
  const marks = new Set(columns.flatMap(({ proofs }) => [...proofs.keys()]));
  return marks.size === 1 ? [...marks][0] : undefined;
}

function refuseDoubt(column: NumberColumn, { row, text }: Example): void {
  const value = column.values[row];
  const message = `${quoted(text)} can be ${Math.round(value * 1000)} or ${value}, and no other value settles it.`;
  column.complain(
    row,
    message,
    'Say which mark stands before decimals (--decimal point, or --decimal comma).',
    'decimal',
  );
}

/** Without evidence, custom decides. Semicolons separate the cells where 1,200 is about one and 1.200 may be a thousand. */
function customaryMark(column: NumberColumn, { layer }: Plan): DecimalMark | undefined {
  const signs = [...column.currencies.keys()];
  if (signs.length > 0 && signs.every((sign) => /^((US)?\$|£|¥|₹)$/.test(sign)) && layer.separator !== ';') return '.';
  if (column.doubts.size > 1) return undefined;
  if (layer.separator === ';') return column.doubts.has(',') ? ',' : undefined;
  if (column.doubts.has('.')) return signs.length === 0 ? '.' : undefined;
  return layer.separator === ',' && column.measure === 'money' ? '.' : undefined;
}

function settleColumn(role: Role, column: NumberColumn, others: NumberColumn[], plan: Plan, findings: Findings): void {
  const chosen = plan.corrections.decimal;
  const contrary = chosen && column.proofs.get(otherMark(chosen));
  if (chosen && contrary) {
    const message = `${quoted(contrary.text)} is not a number with a decimal ${MARK_NAMES[chosen]}.`;
    column.complain(contrary.row, message, 'Correct it, or choose the other decimal mark (--decimal).', 'decimal');
  }
  const warn = (message: string): void =>
    findings.warn(
      'decimal',
      fileLabel(plan.layer),
      `In the column ${quoted(columnName(plan, role) ?? role)}, ${message}`,
    );
  const isMixed = column.proofs.size > 1;
  if (isMixed && !chosen) {
    warn(
      `both decimal marks occur, as in ${listSome([...column.proofs.values()].map(({ text }) => quoted(text)))}. Each value is read by its own.`,
    );
  }
  if (column.doubts.size === 0) return;
  const proven = chosen ?? (isMixed ? undefined : (provenMark([column]) ?? provenMark(others)));
  const decimal = proven ?? (isMixed ? undefined : customaryMark(column, plan));
  if (!decimal) {
    for (const doubt of column.doubts.values()) refuseDoubt(column, doubt);
    return;
  }
  column.settle(decimal);
  const comma = column.doubts.get(',');
  if (!comma || proven || (decimal === '.' && column.currencies.size > 0)) return;
  const other =
    decimal === '.'
      ? 'stands before decimals, say so (--decimal comma)'
      : 'separates thousands, say so (--decimal point)';
  warn(`${quoted(comma.text)} is read as ${column.values[comma.row]}. If the comma ${other}.`);
}

/** Decides by the user's word, then the rest of the column, then the other columns. Gives the mark that the table uses. */
export function settleDecimalMarks(
  numbers: Map<Role, NumberColumn>,
  plan: Plan,
  isProjected: boolean,
  findings: Findings,
): DecimalMark | undefined {
  const all = [...numbers.values()];
  const axes = all.filter(isAxis);
  // Degrees never reach a thousand.
  const areDegrees = !isProjected && axes.every(({ values }) => !values.some((value) => Math.abs(value) > 360));
  for (const [role, column] of numbers) {
    const isNamedDegrees = areDegrees || /^(lon|lng|lat)/i.test(columnName(plan, role) ?? '');
    if (!(isAxis(column) && isNamedDegrees)) settleColumn(role, column, all, plan, findings);
    warnOfNullMarkers(role, column, plan, findings);
  }
  refuseMixedCurrencies(all);
  return plan.corrections.decimal ?? provenMark(all);
}

/** Signs that stand for one of several currencies are taken to agree with its code. */
function sameCurrency(a: string, b: string): boolean {
  const isCode = (label: string): boolean => /^[A-Z]{3}$|^euro/i.test(label);
  return a.toLowerCase() === b.toLowerCase() || isCode(a) !== isCode(b);
}

function refuseMixedCurrencies(columns: NumberColumn[]): void {
  const [first, ...rest] = columns.flatMap((column) =>
    [...column.currencies].map(([label, example]) => ({ column, label, ...example })),
  );
  const other = rest.find(({ label }) => !sameCurrency(label, first.label));
  other?.column.complain(
    other.row,
    `${quoted(other.text)} is in another currency than ${quoted(first.text)}.`,
    'Convert all costs to one currency.',
  );
}

function warnOfNullMarkers(role: Role, column: NumberColumn, plan: Plan, findings: Findings): void {
  if (column.nullMarkers.count > 0) {
    const message = `In the column ${quoted(columnName(plan, role) ?? role)}, ${column.nullMarkers.describe('cell')} counted as empty.`;
    findings.warn('null-marker', fileLabel(plan.layer), message);
  }
}
