import { formatCount, type Issue } from '@regraft/domain';
import { Plus } from 'lucide-react';
import { memo, type ReactElement, type ReactNode } from 'react';
import { PenSwatch } from '../../../map/Legend.tsx';
import { reasonInCell } from '../model/settle-row.ts';
import type { Sheet } from '../model/sheet.ts';
import { type Column, NOUNS, shownText } from '../model/table.ts';
import type { Editor } from '../state/views.ts';
import { CellEditor } from './CellEditor.tsx';
import { cellId } from './ids.ts';

interface CellsProps {
  sheet: Sheet;
  row: number;
  /** The columns of the range, if it takes in this row. */
  left?: number;
  right?: number;
  /** Whether the range ends in this row, with the handle that fills down. */
  hasHandle: boolean;
  activeColumn?: number;
  editor?: Editor;
  /** What in this row keeps a plan from being made. */
  problems?: Issue[];
}

function contentOf(column: Column, at: number): ReactNode {
  const [pen, aside] = [column.pen?.(at), column.aside?.(at)];
  return (
    <>
      {pen && <PenSwatch pen={pen} />}
      {shownText(column, at)}
      {aside && <span className="sheet-aside"> {aside}</span>}
    </>
  );
}

function hintOf(sheet: Sheet, row: number, column: Column): ReactNode {
  if (column.key !== 'id') return undefined;
  return <span className="sheet-hint">{row === sheet.blankRow ? `New ${NOUNS[sheet.table.kind]}` : 'automatic'}</span>;
}

function GridCell({ place, ...props }: CellsProps & { place: number }): ReactElement {
  const { sheet, row, left = -1, right = -1, hasHandle, activeColumn, editor, problems } = props;
  const { table } = sheet;
  const column = sheet.columns[place];
  const at = sheet.positionAt(row);
  const draft = sheet.draftAt({ row, column: place });
  const problem = problems?.find(({ field }) => field === column.key);
  const reason = draft ? draft.reason : problem && reasonInCell(table, problem);
  const isDerived = !draft && at !== undefined && column.isDerived?.(at);
  const isActive = place === activeColumn;
  const classes = [column.isNumeric && 'num', isDerived && 'derived', draft && 'draft', isActive && 'active'];
  return (
    // biome-ignore lint/a11y/useAriaPropsSupportedByRole: in a grid, a td is a gridcell
    <td
      id={cellId(table.kind, { row, column: place })}
      className={classes.filter(Boolean).join(' ')}
      data-column={place}
      aria-selected={place >= left && place <= right}
      aria-readonly={column.read ? undefined : true}
      aria-invalid={reason === undefined ? undefined : true}
      title={reason ?? (isDerived ? 'Derived. Type a value to override it.' : undefined)}
    >
      {isActive && editor ? (
        <CellEditor kind={table.kind} editor={editor} placeholder={isDerived ? shownText(column, at) : undefined} />
      ) : (
        (draft?.text ?? (at === undefined ? hintOf(sheet, row, column) : contentOf(column, at)))
      )}
      {hasHandle && place === right && column.read && <span className="sheet-handle" />}
    </td>
  );
}

/** Apart from the row, which moves with every scroll of a very long table. */
const Cells = memo(function Cells(props: CellsProps): ReactElement {
  const { sheet, row } = props;
  return (
    <>
      <th scope="row">
        {row === sheet.blankRow ? <Plus size={13} role="img" aria-label="New row" /> : formatCount(row + 1)}
      </th>
      {sheet.columns.map((column, place) => (
        <GridCell key={column.key} place={place} {...props} />
      ))}
    </>
  );
});

export function Row({ top, isSelected, ...props }: CellsProps & { top: number; isSelected: boolean }): ReactElement {
  return (
    <tr
      className={isSelected ? 'selected' : undefined}
      style={{ top }}
      data-row={props.row}
      aria-rowindex={props.row + 2}
    >
      <Cells {...props} />
    </tr>
  );
}
