import { CircleHelp, Columns2, Redo2, Undo2, Upload } from 'lucide-react';
import type { ReactElement } from 'react';
import { ExportMenu } from '../features/export/ExportMenu.tsx';
import { SaveStatus } from '../features/scenarios/SaveStatus.tsx';
import { ScenarioMenu } from '../features/scenarios/ScenarioMenu.tsx';
import { redo, undo } from '../state/editing.ts';
import { openImport } from '../state/import-files.ts';
import { openDialog, showView } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import icon from './icon.svg?inline';

export function TopBar(): ReactElement {
  const toUndo = useWorkspace(({ undoSteps }) => undoSteps.at(-1)?.label);
  const toRedo = useWorkspace(({ redoSteps }) => redoSteps.at(-1)?.label);
  const isComparing = useWorkspace(({ view }) => view === 'compare');
  return (
    <header className="top-bar">
      <h1 className="brand row">
        <img src={icon} alt="" width={24} height={24} />
        <span>Regraft</span>
      </h1>
      <ScenarioMenu />
      <IconButton icon={Undo2} label="Undo" title={toUndo && `Undo: ${toUndo}`} disabled={!toUndo} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" title={toRedo && `Redo: ${toRedo}`} disabled={!toRedo} onClick={redo} />
      <SaveStatus />
      <IconButton icon={CircleHelp} label="Help and shortcuts" onClick={() => openDialog('shortcuts')} />
      <Button variant="quiet" icon={Upload} onClick={() => openImport()}>
        Import
      </Button>
      <Button
        variant="quiet"
        icon={Columns2}
        aria-pressed={isComparing}
        onClick={() => showView(isComparing ? 'map' : 'compare')}
      >
        Compare
      </Button>
      <ExportMenu />
    </header>
  );
}
