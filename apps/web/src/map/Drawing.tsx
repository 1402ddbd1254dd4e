import { type ReactElement, useEffect, useState } from 'react';
import { setTool } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { Button } from '../ui/Button.tsx';
import type { NetworkView } from './network-view.ts';
import { Gestures } from './tools/gestures.ts';
import { TOOLS } from './tools/index.ts';
import { abandon, onMapKey, type Session } from './tools/keys.ts';
import type { Look } from './tools/tool.ts';

/** Puts the chosen tool to work on the map, and says what it does. */
export function Drawing({ view }: { view: NetworkView }): ReactElement {
  const toolName = useWorkspace((state) => state.tool);
  const [session, setSession] = useState<Session>();
  const [hint, setHint] = useState('');
  const [isBusy, setBusy] = useState(false);

  useEffect(() => {
    const tool = TOOLS[toolName].start(view);
    const gestures = new Gestures(view, tool, (look: Look) => {
      setHint(look.hint);
      setBusy(Boolean(look.isBusy));
    });
    const onKey = (event: KeyboardEvent): void => onMapKey(event, { tool, gestures });
    window.addEventListener('keydown', onKey);
    setSession({ tool, gestures });
    gestures.refresh();
    const unsubscribe = useWorkspace.subscribe((state, before) => {
      // By the next frame the map has been told of the change.
      if (state.selection !== before.selection || state.scenario !== before.scenario) {
        requestAnimationFrame(() => gestures.refresh());
      }
    });
    return () => {
      unsubscribe();
      window.removeEventListener('keydown', onKey);
      gestures.stop();
    };
  }, [view, toolName]);

  function finish(): void {
    session?.tool.finish?.();
    session?.gestures.refresh();
  }

  return (
    <div className={toolName === 'select' ? 'map-hint resting' : 'map-hint'}>
      <span role="status">{hint}</span>
      {isBusy && toolName === 'zone' && (
        <Button small variant="primary" onClick={finish}>
          Finish
        </Button>
      )}
      {toolName !== 'select' && (
        <Button small onClick={() => (isBusy && session ? abandon(session) : setTool('select'))}>
          {isBusy ? 'Cancel' : 'Done'}
        </Button>
      )}
    </div>
  );
}
