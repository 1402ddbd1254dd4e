import { type ClipboardEvent, type KeyboardEvent, type ReactElement, useId, useLayoutEffect, useRef } from 'react';
import { type Cursor, moved, returned, tabbed } from '../model/cursor.ts';
import type { Kind } from '../model/table.ts';
import { commitEditor, moveCursor, stateOf } from '../state/commands.ts';
import { pasteText } from '../state/copy-paste.ts';
import { changeView, type Editor, viewOf } from '../state/views.ts';
import { focusGrid } from './ids.ts';

/** The choice that the text is the beginning of. */
function choiceFor({ column, text }: Editor): string | undefined {
  const start = text.trim().toLowerCase();
  return start === '' ? undefined : column.choices?.find((choice) => choice.startsWith(start));
}

function cursorAfter(kind: Kind, { key, shiftKey }: KeyboardEvent): Cursor | undefined {
  const { sheet, cursor } = stateOf(kind);
  const step = shiftKey ? -1 : 1;
  if (key === 'Enter') return returned(sheet, cursor, step);
  if (key === 'Tab') return tabbed(sheet, cursor, step);
  return moved(sheet, cursor, { key, isJump: false, isExtending: false }, 0);
}

function close(kind: Kind): void {
  changeView(kind, { editor: undefined });
  focusGrid(kind);
}

function onKey(kind: Kind, editor: Editor, event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, nativeEvent } = event;
  const { choices } = editor.column;
  const leaves = key === 'Enter' || key === 'Tab' || (editor.isOvertyping && key.startsWith('Arrow'));
  if (nativeEvent.isComposing) return;
  if (choices && (key === 'ArrowDown' || key === 'ArrowUp')) {
    const place = Math.max(0, choices.indexOf(choiceFor(editor) ?? '')) + (key === 'ArrowDown' ? 1 : -1);
    changeView(kind, { editor: { ...editor, text: choices.at(place % choices.length) ?? '' } });
  } else if (key === 'Escape') close(kind);
  else if (key === 'F2') changeView(kind, { editor: { ...editor, isOvertyping: !editor.isOvertyping } });
  else if (leaves) {
    const intoRange = key === 'Enter' && (ctrlKey || metaKey);
    commitEditor(kind, { text: choiceFor(editor), intoRange });
    focusGrid(kind);
    if (!intoRange) moveCursor(kind, cursorAfter(kind, event) ?? viewOf(kind).cursor);
  } else return;
  event.preventDefault();
}

/** Several cells on the clipboard are meant for the table, not for this one cell. */
function onPaste(kind: Kind, event: ClipboardEvent): void {
  const text = event.clipboardData.getData('text/plain');
  if (!/[\t\n]/.test(text)) return;
  const isOneCell = !/[\t\n]/.test(text.trimEnd());
  if (isOneCell && viewOf(kind).editor?.text !== '') return;
  event.preventDefault();
  close(kind);
  pasteText(kind, text);
}

function Choices({ kind, editor, id }: { kind: Kind; editor: Editor; id: string }): ReactElement {
  const { choices = [], label } = editor.column;
  const chosen = choiceFor(editor) ?? (editor.text === '' ? choices[0] : undefined);
  const list = useRef<HTMLDivElement>(null);
  // It is fixed, so that the table's edge does not cut it off, and so it must be told where its cell is.
  useLayoutEffect(() => {
    const cell = list.current?.parentElement?.getBoundingClientRect();
    if (!list.current || !cell) return;
    const height = list.current.offsetHeight;
    const top = cell.bottom + height < window.innerHeight ? cell.bottom : cell.top - height;
    Object.assign(list.current.style, { left: `${cell.left}px`, top: `${top}px`, minWidth: `${cell.width}px` });
  });
  return (
    <div ref={list} id={id} className="sheet-choices card" role="listbox" aria-label={label}>
      {choices.map((choice) => (
        <div
          key={choice}
          id={`${id}-${choice}`}
          role="option"
          tabIndex={-1}
          aria-selected={choice === chosen}
          onMouseDown={(event) => {
            event.preventDefault();
            commitEditor(kind, { text: choice });
            focusGrid(kind);
          }}
        >
          {choice}
        </div>
      ))}
    </div>
  );
}

/** `placeholder` is what the cell shows if it is left empty. */
export function CellEditor({
  kind,
  editor,
  placeholder,
}: {
  kind: Kind;
  editor: Editor;
  placeholder?: string;
}): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const listId = useId();
  const { column, text } = editor;
  const choice = choiceFor(editor);
  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    input.current?.setSelectionRange(input.current.value.length, input.current.value.length);
  }, []);
  const asCombobox = column.choices && {
    role: 'combobox',
    'aria-expanded': true,
    'aria-controls': listId,
    'aria-activedescendant': choice && `${listId}-${choice}`,
  };
  return (
    <>
      <input
        ref={input}
        className="sheet-editor"
        aria-label={column.label}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        value={text}
        placeholder={placeholder}
        onChange={({ target }) => changeView(kind, { editor: { ...editor, text: target.value } })}
        onKeyDown={(event) => onKey(kind, editor, event)}
        onPaste={(event) => onPaste(kind, event)}
        // Leaving for another window, perhaps to look the value up, does not end the entry.
        onBlur={() => document.hasFocus() && commitEditor(kind, { text: choice })}
        {...asCombobox}
      />
      {column.choices && <Choices kind={kind} editor={editor} id={listId} />}
    </>
  );
}
