import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactElement, type ReactNode, useEffect, useEffectEvent, useRef } from 'react';
import type { Items } from '../state/items.ts';
import { select, setHighlight, zoomTo } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';

/** Half a row shows that there are more. */
const ROWS_IN_VIEW = 5.5;

interface ItemListProps {
  label: string;
  kind: keyof Items;
  count: number;
  idAt: (row: number) => string;
  rowHeight: number;
  children: (row: number) => ReactNode;
}

function ItemButton({ kind, id, children }: { kind: keyof Items; id: string; children: ReactNode }): ReactElement {
  const isMarked = useWorkspace(({ highlight, selection }) => highlight[kind].has(id) || selection[kind].has(id));
  const ids = { [kind]: [id] };
  return (
    <button
      type="button"
      className="list-button"
      aria-current={isMarked}
      onPointerEnter={() => setHighlight(ids)}
      onPointerLeave={() => setHighlight()}
      onClick={() => {
        select(ids);
        zoomTo(ids);
      }}
    >
      {children}
    </button>
  );
}

/** Sites, links or zones, however many. The list and the map highlight each other. */
export function ItemList({ label, kind, count, idAt, rowHeight, children }: ItemListProps): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({ count, getScrollElement: () => scroller.current, estimateSize: () => rowHeight });
  const pointedAt = useWorkspace(({ highlight }) => highlight[kind].values().next().value);
  const reveal = useEffectEvent((id: string) => {
    for (let row = 0; row < count; row++) if (idAt(row) === id) rows.scrollToIndex(row);
  });
  useEffect(() => {
    if (pointedAt !== undefined && !scroller.current?.matches(':hover')) reveal(pointedAt);
  }, [pointedAt]);

  return (
    <div ref={scroller} className="item-list" style={{ maxHeight: `max(${ROWS_IN_VIEW * rowHeight}px, 20dvh)` }}>
      <ul className="plain-list" aria-label={label} style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => (
          <li key={index} aria-setsize={count} aria-posinset={index + 1} style={{ top: start, height: rowHeight }}>
            <ItemButton kind={kind} id={idAt(index)}>
              {children(index)}
            </ItemButton>
          </li>
        ))}
      </ul>
    </div>
  );
}
