import type { ReactElement } from 'react';
import { Grid } from './grid/Grid.tsx';
import { MarkBar } from './MarkBar.tsx';
import type { Kind } from './model/table.ts';
import { followWorkspace } from './state/entering.ts';
import { useSheet } from './state/sheets.ts';
import { Toolbar } from './Toolbar.tsx';
import './tables.css';

followWorkspace();

export function TableTab({ kind, label }: { kind: Kind; label: string }): ReactElement {
  const sheet = useSheet(kind);
  return (
    <div className="table-tab">
      <Toolbar sheet={sheet} />
      <Grid sheet={sheet} label={label} />
      <MarkBar sheet={sheet} />
    </div>
  );
}
