import { Search, X } from 'lucide-react';
import { type ComponentProps, type KeyboardEvent, type ReactElement, useEffect, useId, useRef, useState } from 'react';
import { PENS } from '../../map/paint.ts';
import { IconButton } from '../../ui/Button.tsx';
import { focusGrid } from './grid/ids.ts';
import { filterTest } from './model/query.ts';
import type { Column, Table } from './model/table.ts';
import { changeQuery, changeView, setFilter, useViews } from './state/views.ts';

/** From this many rows on, a filter waits for a pause in the typing. */
const MANY_ROWS = 20_000;
const PAUSE_MS = 250;

interface CriterionProps extends Omit<ComponentProps<'input'>, 'value'> {
  table: Table;
  value: string;
  onApply: (text: string) => void;
}

function Criterion({ table, value, onApply, ...rest }: CriterionProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  const timer = useRef<number>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);

  function apply(text: string | undefined): void {
    clearTimeout(timer.current);
    setTyped(undefined);
    if (text !== undefined) onApply(text);
  }

  function type(text: string): void {
    apply(table.items.length < MANY_ROWS ? text : undefined);
    if (table.items.length < MANY_ROWS) return;
    setTyped(text);
    timer.current = window.setTimeout(() => apply(text), PAUSE_MS);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    focusGrid(table.kind);
  }

  return (
    <input
      autoComplete="off"
      spellCheck={false}
      value={typed ?? value}
      onChange={({ target }) => type(target.value)}
      onKeyDown={onKeyDown}
      onBlur={() => apply(typed)}
      {...rest}
    />
  );
}

function suggestionsFor({ choices, pen }: Column): string[] {
  return pen ? Object.values(PENS).map(({ label }) => label) : (choices?.slice(1) ?? []);
}

function ColumnFilter({ table, column, criterion }: { table: Table; column: Column; criterion: string }): ReactElement {
  const { kind } = table;
  const id = useId();
  const wantsFocus = useViews((views) => views[kind].filterToFocus === column.key);
  useEffect(() => {
    if (!wantsFocus) return;
    document.getElementById(id)?.focus();
    changeView(kind, { filterToFocus: undefined });
  }, [wantsFocus, id, kind]);
  const suggestions = suggestionsFor(column);
  const example = column.isNumeric ? '>100 or 5..20' : 'contains';

  function remove(): void {
    setFilter(kind, column.key, undefined);
    focusGrid(kind);
  }

  return (
    <div className="table-chip">
      <span className="truncate">{column.label}</span>
      <Criterion
        id={id}
        table={table}
        value={criterion}
        onApply={(text) => setFilter(kind, column.key, text)}
        aria-label={`Filter on ${column.label}`}
        aria-invalid={!filterTest(column, criterion)}
        placeholder={example}
        title={
          'Text, =exact, <>not, >100, <=100 or 5..20. A lone = finds cells with nothing entered, a lone <> the others.'
        }
        list={suggestions.length > 0 ? `${id}-list` : undefined}
      />
      <datalist id={`${id}-list`}>
        {suggestions.map((suggestion) => (
          <option key={suggestion} value={suggestion} />
        ))}
      </datalist>
      <IconButton small icon={X} label={`Remove the filter on ${column.label}`} onClick={remove} />
    </div>
  );
}

/** The search, and a chip for each filter. */
export function Filters({ table }: { table: Table }): ReactElement {
  const { kind, columns } = table;
  const { search, filters, only } = useViews((views) => views[kind].query);
  return (
    <>
      <div className="table-search">
        <Search size={14} aria-hidden />
        <Criterion
          type="search"
          className="input"
          table={table}
          value={search}
          onApply={(text) => changeQuery(kind, { search: text })}
          aria-label={`Search ${kind}`}
          placeholder="Search"
        />
      </div>
      {only && (
        <div className="table-chip">
          {only.label}
          <IconButton
            small
            icon={X}
            label="Show the other rows too"
            onClick={() => changeQuery(kind, { only: undefined })}
          />
        </div>
      )}
      {columns
        .filter(({ key }) => filters[key] !== undefined)
        .map((column) => (
          <ColumnFilter key={column.key} table={table} column={column} criterion={filters[column.key]} />
        ))}
    </>
  );
}
