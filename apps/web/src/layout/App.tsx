import { type ReactElement, useEffect } from 'react';
import { ImportHost } from '../import/index.ts';
import { start } from '../start.ts';
import { useWorkspace } from '../store/workspace.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { Toaster } from '../ui/Toaster.tsx';
import { useTask } from '../ui/use-task.ts';
import { Dialogs } from './Dialogs.tsx';
import { Guarded } from './Guarded.tsx';
import icon from './icon.svg?inline';
import { TopBar } from './TopBar.tsx';
import { Workspace } from './Workspace.tsx';
import './layout.css';

function Starting(): ReactElement {
  const { run, error } = useTask<void>();
  useEffect(() => {
    void run(start);
  }, [run]);
  return (
    <main className="starting stack">
      <img src={icon} alt="" width={40} height={40} />
      <h1>Opening Regraft…</h1>
      {error && (
        <Notice
          tone="error"
          action={
            <Button small onClick={() => run(start)}>
              Try again
            </Button>
          }
        >
          {error}
        </Notice>
      )}
    </main>
  );
}

export function App(): ReactElement {
  const scenarioId = useWorkspace((state) => state.scenarioId);
  if (scenarioId === undefined) return <Starting />;
  // The key gives each scenario a fresh screen: no field keeps what was typed for another.
  return (
    <div className="app">
      <TopBar />
      <Workspace key={scenarioId} />
      <Guarded>
        <Dialogs />
        <ImportHost />
      </Guarded>
      <Toaster />
    </div>
  );
}
