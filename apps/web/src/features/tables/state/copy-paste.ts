import { counted, formatCount, listSome } from '@regraft/domain';
import type { DecimalMark } from '@regraft/formats/values';
import { zoomTo } from '../../../state/view.ts';
import { useWorkspace } from '../../../state/workspace.ts';
import { createJob } from '../../../ui/job.ts';
import { atOnce, inSlices, type Steps } from '../../../ui/slices.ts';
import { blockOf, copyText } from '../model/clipboard.ts';
import { cursorOver, HEADING } from '../model/cursor.ts';
import { entering } from '../model/enter.ts';
import { type Paste, pasteOf } from '../model/paste.ts';
import { withoutBlankRow } from '../model/ranges.ts';
import { type Kind, NOUNS, type Table } from '../model/table.ts';
import { moveCursor, stateOf } from './commands.ts';
import { settleDoubts, takeEntered } from './entering.ts';
import { changeView, viewOf } from './views.ts';

/** The decimal mark of the user's spreadsheet, once she has said which it is. */
let statedMark: DecimalMark | undefined;
/** Numbers that were copied here leave no doubt. */
let lastCopy: { text: string; mark: DecimalMark } | undefined;

export function stateDecimalMark(kind: Kind, mark: DecimalMark): void {
  statedMark = mark;
  settleDoubts(kind, mark);
}

/** Numbers are written as a spreadsheet in the browser's language reads them. All the rows come with their headings. */
export function copyRange(kind: Kind): string {
  const { sheet, range } = stateOf(kind);
  const mark = statedMark ?? ((1.5).toLocaleString().includes(',') ? ',' : '.');
  const isColumn = range.top === HEADING;
  const cells = isColumn ? { ...range, top: 0, bottom: sheet.blankRow - 1 } : withoutBlankRow(sheet, range);
  const isEverything =
    cells.top === 0 && cells.bottom === sheet.blankRow - 1 && cells.right - cells.left === sheet.columns.length - 1;
  lastCopy = { text: copyText(sheet, cells, mark, isColumn || isEverything), mark };
  return lastCopy.text;
}

function warningsOf({ scenario }: Table, { leftOut, currencies }: Paste): string[] {
  const foreign = currencies.filter((sign) => sign !== scenario.settings.currency);
  return [
    leftOut > 0 && `${counted(leftOut, 'value')} had no column to go in.`,
    foreign.length > 0 && `Amounts in ${listSome(foreign)} were not converted.`,
  ].filter((sentence) => typeof sentence === 'string');
}

/** A longer paste is taken in slices, with progress and cancel. */
const MOST_AT_ONCE = 100_000;

export const usePasting = createJob<void>();

export function pasteText(kind: Kind, text: string): void {
  if (text.length <= MOST_AT_ONCE) atOnce(pasting(kind, text));
  else void usePasting.getState().run((work) => inSlices(pasting(kind, text), work));
}

function* pasting(kind: Kind, text: string): Steps<void> {
  yield 0;
  const { sheet, range } = stateOf(kind);
  const target = range.top === HEADING ? { ...range, top: 0, bottom: 0 } : range;
  const isOwn = lastCopy?.text.replaceAll('\r', '') === text.replaceAll('\r', '');
  const block = yield* blockOf(text);
  const paste = yield* pasteOf(sheet, target, block, isOwn ? lastCopy?.mark : statedMark);
  const settled = yield* entering(sheet.table, sheet.drafts, paste.entries);
  if (useWorkspace.getState().scenario !== sheet.table.scenario)
    throw new Error('The scenario changed during the paste, so nothing was pasted. Paste again.');
  const entered = takeEntered(kind, settled, 'Paste');
  if (!entered) return;
  if (paste.range) moveCursor(kind, cursorOver(paste.range));
  if (sheet.table.items.length === 0 && entered.added > 0) zoomTo();
  const counts = `${counted(entered.changed, NOUNS[kind])} changed, ${formatCount(entered.added)} added`;
  const summary = `Pasted${paste.range ? '' : ' by headings'}: ${counts}.`;
  changeView(kind, {
    report: { cursor: viewOf(kind).cursor, text: [summary, ...warningsOf(sheet.table, paste)].join(' ') },
  });
}
