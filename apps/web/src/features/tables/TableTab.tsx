import type { ReactElement } from 'react';
import { JobStatus } from '../../ui/Progress.tsx';
import { Grid } from './grid/Grid.tsx';
import { MarkBar } from './MarkBar.tsx';
import type { Kind } from './model/table.ts';
import { usePasting } from './state/copy-paste.ts';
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
      <JobStatus job={usePasting()} label="Pasting" />
      <Grid sheet={sheet} label={label} />
      <MarkBar sheet={sheet} />
    </div>
  );
}
