export const TABLE_SHORTCUTS: { keys: string; action: string }[] = [
  { keys: 'Enter', action: 'Edit the cell; on a heading, sort' },
  { keys: 'Shift+arrows', action: 'Select a range' },
  { keys: 'Shift+Space', action: 'Select whole rows' },
  { keys: 'Ctrl+Space', action: 'Select whole columns' },
  { keys: 'Ctrl+D', action: 'Fill down' },
  { keys: 'Ctrl+R', action: 'Fill right' },
  { keys: 'Ctrl+Enter', action: 'Enter into the whole range; when not editing, zoom to the rows' },
  { keys: 'Delete', action: 'Clear the cells, or delete whole rows' },
  { keys: 'Alt+↓', action: 'Filter this column' },
  { keys: 'Esc', action: 'Discard a marked entry; Tab then leaves the table' },
];
