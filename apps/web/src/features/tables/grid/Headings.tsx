import { ArrowDown, ArrowUp, ListFilter } from 'lucide-react';
import { memo, type PointerEvent, type ReactElement } from 'react';
import { HEADING } from '../model/cursor.ts';
import type { Query } from '../model/query.ts';
import type { Column, Kind } from '../model/table.ts';
import { changeView, cycleSort, openFilter, viewOf } from '../state/views.ts';
import { cellId } from './ids.ts';

const LEAST_WIDTH = 56;

interface HeadingsProps {
  kind: Kind;
  columns: Column[];
  query: Query;
  activeColumn?: number;
}

function resize(kind: Kind, key: string, { currentTarget, pointerId, clientX }: PointerEvent): void {
  const heading = currentTarget.parentElement?.getBoundingClientRect();
  if (!heading || !currentTarget.hasPointerCapture(pointerId)) return;
  changeView(kind, {
    widths: { ...viewOf(kind).widths, [key]: Math.max(LEAST_WIDTH, Math.round(clientX - heading.left)) },
  });
}

/** The buttons are for the pointer. The keyboard reaches a heading with the cursor. */
export const Headings = memo(function Headings({ kind, columns, query, activeColumn }: HeadingsProps): ReactElement {
  const { sort, filters } = query;
  const Arrow = sort?.isDescending ? ArrowDown : ArrowUp;
  const direction = sort?.isDescending ? 'descending' : 'ascending';
  return (
    <thead>
      <tr aria-rowindex={1}>
        <th scope="col">
          <span className="visually-hidden">Row</span>
        </th>
        {columns.map(({ key, label, isNumeric }, column) => (
          <th
            key={key}
            id={cellId(kind, { row: HEADING, column })}
            scope="col"
            className={[isNumeric && 'num', column === activeColumn && 'active'].filter(Boolean).join(' ')}
            aria-label={label}
            aria-sort={sort?.key === key ? direction : undefined}
          >
            <button
              type="button"
              tabIndex={-1}
              className="sheet-sort"
              title={`Sort by ${label}`}
              onClick={() => cycleSort(kind, key)}
            >
              <span className="truncate">{label}</span>
              {sort?.key === key && <Arrow size={13} aria-hidden />}
            </button>
            <button
              type="button"
              tabIndex={-1}
              className={filters[key] ? 'sheet-funnel on' : 'sheet-funnel'}
              aria-label={`Filter ${label}`}
              title={`Filter ${label}`}
              onClick={() => openFilter(kind, key)}
            >
              <ListFilter size={13} aria-hidden />
            </button>
            <span
              className="sheet-resize"
              onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
              onPointerMove={(event) => resize(kind, key, event)}
            />
          </th>
        ))}
      </tr>
    </thead>
  );
});
