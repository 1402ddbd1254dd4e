import { formatCount, type Issue } from '@regraft/domain';
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactElement,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
} from 'react';
import { flushSync } from 'react-dom';
import { setHighlight } from '../../../state/view.ts';
import { useWorkspace } from '../../../state/workspace.ts';
import { type Cursor, clamped, HEADING, isWholeRows, rangeOfCursor } from '../model/cursor.ts';
import { type Sheet, span } from '../model/sheet.ts';
import type { Kind } from '../model/table.ts';
import { clearCells, followSelection, openEditor, stateOf } from '../state/commands.ts';
import { copyRange, pasteText } from '../state/copy-paste.ts';
import { useViews } from '../state/views.ts';
import { Headings } from './Headings.tsx';
import { cellId, gridId } from './ids.ts';
import { actionFor } from './keys.ts';
import { onDoubleClick, onHover, onPress } from './pointer.ts';
import { Row } from './Row.tsx';
import { bodyHeight, rowsToDraw, topOf } from './scrolling.ts';
import { ROW_HEIGHT, reveal, useViewport } from './use-viewport.ts';
import './grid.css';

/** Browsers send these to the document, as the table holds no selected text. */
function useClipboard(kind: Kind): void {
  useEffect(() => {
    function onClipboard(event: ClipboardEvent): void {
      if (event.defaultPrevented || document.activeElement?.id !== gridId(kind) || !event.clipboardData) return;
      event.preventDefault();
      if (event.type !== 'paste') event.clipboardData.setData('text/plain', copyRange(kind));
      else if (event.clipboardData.types.includes('text/plain'))
        pasteText(kind, event.clipboardData.getData('text/plain'));
      if (event.type === 'cut') clearCells(kind);
    }
    const listening = new AbortController();
    for (const type of ['copy', 'cut', 'paste'] as const) document.addEventListener(type, onClipboard, listening);
    return () => listening.abort();
  }, [kind]);
}

function useProblemsById(kind: Kind): Map<string | number | undefined, Issue[]> {
  const problems = useWorkspace((state) => state.problems);
  return useMemo(() => {
    const byId = new Map<string | undefined, Issue[]>();
    for (const issue of problems) {
      const id = kind === 'links' ? issue.linkId : issue.siteId;
      if (id !== undefined) byId.set(id, [...(byId.get(id) ?? []), issue]);
    }
    return byId;
  }, [problems, kind]);
}

function layoutOf({ columns, blankRow }: Sheet, widths: Readonly<Record<string, number>>): CSSProperties {
  const gutter = 18 + 7 * Math.max(2, formatCount(blankRow).length);
  const all = [gutter, ...columns.map(({ key, width }) => widths[key] ?? width)];
  return {
    '--row-height': `${ROW_HEIGHT}px`,
    '--gutter': `${gutter}px`,
    '--columns': all.map((width) => `${width}px`).join(' '),
    '--width': `${all.reduce((sum, width) => sum + width)}px`,
  } as CSSProperties;
}

function showCursor(kind: Kind, grid: HTMLElement | null, reveals: Cursor['reveals']): void {
  const { sheet, cursor, range } = stateOf(kind);
  const { active, far } = cursor;
  const corner = isWholeRows(sheet, range) ? { ...far, column: active.column } : far;
  if (grid && reveals !== 'nothing') reveal(grid, sheet.blankRow + 1, reveals === 'far' ? corner : active);
}

/** The focus stays on the table and points at the active cell, so that rows can come and go beneath it. */
export function Grid({ sheet, label }: { sheet: Sheet; label: string }): ReactElement {
  const { kind } = sheet.table;
  const { query, cursor: wanted, editor, widths } = useViews((views) => views[kind]);
  const selection = useWorkspace((state) => state.selection);
  const problems = useProblemsById(kind);
  const grid = useRef<HTMLTableElement>(null);
  /** Tab moves from cell to cell only once the table is in use. Before, and after Escape, it passes on. */
  const holdsTab = useRef(false);
  const rowCount = sheet.blankRow + 1;
  const view = useViewport(grid, rowCount);
  const cursor = clamped(sheet, wanted);
  const { active } = cursor;
  const range = rangeOfCursor(cursor);
  const isEditing = editor !== undefined;

  useClipboard(kind);
  useEffect(() => followSelection(kind, selection), [kind, selection]);
  useEffect(() => () => setHighlight(), []);
  useLayoutEffect(
    () => showCursor(kind, grid.current, isEditing ? undefined : wanted.reveals),
    [kind, wanted, isEditing],
  );
  // The bar that explains a mark takes room from the table.
  useLayoutEffect(() => {
    if (view.height > 0 && grid.current === document.activeElement) showCursor(kind, grid.current, undefined);
  }, [kind, view.height]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target instanceof HTMLInputElement) holdsTab.current = true;
    if (event.target !== event.currentTarget || (event.key === 'Tab' && !holdsTab.current)) return;
    // An accent, or an input method, goes on in the editor.
    if (event.key === 'Dead' || event.key === 'Process') flushSync(() => openEditor(kind, ''));
    const action = actionFor(kind, event, Math.max(1, Math.floor(view.height / ROW_HEIGHT)));
    if (!action) return;
    event.preventDefault();
    holdsTab.current = event.key !== 'Escape';
    action();
  }

  const { first, last } = rowsToDraw(view);
  // The active row is always there, as it has the focus and perhaps the editor.
  const rows = [...new Set([...span(first, last), active.row])].filter((row) => row !== HEADING).sort((a, b) => a - b);
  return (
    <table
      ref={grid}
      id={gridId(kind)}
      className={`sheet ${kind}`}
      style={layoutOf(sheet, widths)}
      // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: this is the data grid pattern of WAI-ARIA
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-multiselectable
      aria-rowcount={rowCount + 1}
      aria-activedescendant={cellId(kind, active)}
      onKeyDown={onKeyDown}
      onMouseDown={(event) => {
        holdsTab.current = true;
        onPress(kind, event);
      }}
      onDoubleClick={(event) => onDoubleClick(kind, event)}
      onPointerOver={(event) => onHover(kind, event)}
      onPointerLeave={() => setHighlight()}
      onBlur={({ currentTarget, relatedTarget }) => {
        if (relatedTarget && !currentTarget.contains(relatedTarget)) holdsTab.current = false;
      }}
    >
      <Headings
        kind={kind}
        columns={sheet.columns}
        query={query}
        activeColumn={active.row === HEADING ? active.column : undefined}
      />
      <tbody style={{ height: bodyHeight(view) }}>
        {rows.map((row) => {
          const key = sheet.keyAt(row);
          const isInRange = row >= range.top && row <= range.bottom;
          return (
            <Row
              key={row}
              sheet={sheet}
              row={row}
              top={topOf(view, row)}
              isSelected={typeof key === 'string' && selection[kind].has(key)}
              problems={problems.get(key)}
              hasHandle={row === range.bottom && row < sheet.blankRow && !isEditing}
              {...(isInRange && { left: range.left, right: range.right })}
              {...(row === active.row && { activeColumn: active.column, editor })}
            />
          );
        })}
      </tbody>
    </table>
  );
}
