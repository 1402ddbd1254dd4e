import type { Cell } from '../model/sheet.ts';
import type { Kind } from '../model/table.ts';

export function gridId(kind: Kind): string {
  return `${kind}-grid`;
}

export function cellId(kind: Kind, { row, column }: Cell): string {
  return `${kind}-cell-${row}-${column}`;
}

export function focusGrid(kind: Kind): void {
  document.getElementById(gridId(kind))?.focus({ preventScroll: true });
}
