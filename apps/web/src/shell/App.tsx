import { type ReactElement, useEffect } from 'react';
import { ImportHost } from '../features/import/ImportHost.tsx';
import { useWorkspace } from '../state/workspace.ts';
import { Button } from '../ui/Button.tsx';
import { useJob } from '../ui/job.ts';
import { Notice } from '../ui/Notice.tsx';
import { Toaster } from '../ui/Toaster.tsx';
import { DIALOGS } from './contents.tsx';
import { Guarded } from './Guarded.tsx';
import icon from './icon.svg?inline';
import { start } from './start.ts';
import { TopBar } from './TopBar.tsx';
import { Workspace } from './Workspace.tsx';
import './shell.css';

function Starting(): ReactElement {
  const { run, error } = useJob<void>();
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

function OpenDialog(): ReactElement | undefined {
  const Open = useWorkspace(({ dialog }) => dialog && DIALOGS[dialog]);
  return Open && <Open />;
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
        <OpenDialog />
        <ImportHost />
      </Guarded>
      <Toaster />
    </div>
  );
}
