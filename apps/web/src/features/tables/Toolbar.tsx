import { counted, formatCount } from '@regraft/domain';
import { ListChecks, LocateFixed, Plus, Trash2 } from 'lucide-react';
import { type ReactElement, useEffect, useMemo } from 'react';
import { setFocus } from '../../state/map-style.ts';
import { select } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { formatMoney } from '../../ui/format.ts';
import { Filters } from './Filters.tsx';
import { focusGrid } from './grid/ids.ts';
import { type Cursor, clamped, HEADING, rangeOfCursor } from './model/cursor.ts';
import { sumOf } from './model/ranges.ts';
import type { Sheet } from './model/sheet.ts';
import { NOUNS } from './model/table.ts';
import { deleteRows, newRowsIn, startNewRow, zoomToRows } from './state/commands.ts';
import { changeQuery, useViews } from './state/views.ts';

/** Beyond this many cells, adding them up would hold up the selecting. */
const MOST_SUMMED = 100_000;

/** The sum of a range, or where the active cell's value came from. */
function remarkOn(sheet: Sheet, cursor: Cursor): string {
  const range = rangeOfCursor(cursor);
  const { row } = cursor.active;
  const rows = range.bottom - range.top + 1;
  const cells = rows * (range.right - range.left + 1);
  if (row === HEADING) return 'Enter sorts, Alt+↓ filters.';
  if (cells > 1) {
    const isOneColumn = cells === rows && cells <= MOST_SUMMED;
    const { sum, count } = isOneColumn ? sumOf(sheet, range) : { sum: 0, count: 0 };
    return `${counted(rows, 'row')} selected${count > 1 ? `. Sum ${formatMoney(sum)}` : ''}`;
  }
  const [column, at] = [sheet.columns[cursor.active.column], sheet.positionAt(row)];
  if (at === undefined) return `Type or paste here to add ${sheet.table.kind}.`;
  if (sheet.draftAt(cursor.active)) return '';
  const source = column.explain?.(at);
  if (source === undefined) return '';
  return column.isDerived?.(at) && column.value(at) !== undefined ? `Derived: ${source}` : source;
}

export function Toolbar({ sheet }: { sheet: Sheet }): ReactElement {
  const { table, order } = sheet;
  const { kind, items } = table;
  const wanted = useViews((views) => views[kind].cursor);
  const report = useViews(({ [kind]: view }) => (view.report?.cursor === view.cursor ? view.report.text : undefined));
  const selected = useWorkspace((state) => state.selection[kind]);
  const remark = useMemo(() => remarkOn(sheet, clamped(sheet, wanted)), [sheet, wanted]);
  const doomed = selected.size + newRowsIn(sheet, rangeOfCursor(clamped(sheet, wanted))).length;
  const all = counted(items.length, NOUNS[kind]);
  const isFiltered = order.length < items.length;

  useEffect(() => {
    if (!isFiltered) return undefined;
    setFocus({ items, positions: order });
    return () => setFocus(undefined);
  }, [isFiltered, items, order]);

  function remove(): void {
    deleteRows(kind);
    focusGrid(kind);
  }

  return (
    <div className="table-bar">
      <Filters table={table} />
      <span className="table-count" role="status">
        {isFiltered ? `${formatCount(order.length)} of ${all}` : all}
      </span>
      {isFiltered && order.length > 0 && (
        <Button small onClick={() => select({ [kind]: Array.from(order, (at) => items[at].id) })}>
          Edit these together
        </Button>
      )}
      <span className="table-remark truncate" title={remark}>
        {!report && remark}
      </span>
      <span className="table-report" role="status">
        {report}
      </span>
      <div className="table-actions">
        <IconButton
          small
          icon={ListChecks}
          label="Show only the selected rows"
          disabled={selected.size === 0}
          onClick={() => changeQuery(kind, { only: { label: 'Selected rows', ids: selected } })}
        />
        <IconButton
          small
          icon={LocateFixed}
          label="Zoom to the selected rows"
          disabled={selected.size === 0}
          onClick={() => zoomToRows(kind)}
        />
        <IconButton small icon={Trash2} label="Delete the selected rows" disabled={doomed === 0} onClick={remove} />
        <Button small icon={Plus} onClick={() => startNewRow(kind)}>
          New {NOUNS[kind]}
        </Button>
      </div>
    </div>
  );
}
