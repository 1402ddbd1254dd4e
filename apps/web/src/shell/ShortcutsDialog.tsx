import { Fragment, type ReactElement } from 'react';
import { TABLE_SHORTCUTS } from '../features/tables/shortcuts.ts';
import { MAP_SHORTCUTS } from '../map/shortcuts.ts';
import { closeDialog } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { APP_SHORTCUTS } from './shortcuts.ts';

function ShortcutList({
  title,
  shortcuts,
}: {
  title: string;
  shortcuts: readonly { keys: string; action: string }[];
}): ReactElement {
  return (
    <div className="stack">
      <h3>{title}</h3>
      <dl className="facts">
        {shortcuts.map(({ keys, action }) => (
          <Fragment key={keys}>
            <dt>{action}</dt>
            <dd>
              <kbd>{keys}</kbd>
            </dd>
          </Fragment>
        ))}
      </dl>
    </div>
  );
}

export function ShortcutsDialog(): ReactElement {
  const version = useWorkspace(({ config }) => config?.version);
  return (
    <Dialog title="Help and shortcuts" size="large" onClose={closeDialog}>
      <p>
        Regraft finds the network to build now, and the few links to swap later, with the least total even if later
        prices turn out badly.{' '}
        <a href="/docs/guide.html" target="_blank" rel="noopener">
          Read the guide
        </a>
      </p>
      <div className="shortcut-lists">
        <ShortcutList title="Anywhere" shortcuts={APP_SHORTCUTS} />
        <ShortcutList title="On the map" shortcuts={MAP_SHORTCUTS} />
        <ShortcutList title="In the tables" shortcuts={TABLE_SHORTCUTS} />
      </div>
      <p className="muted small">Regraft {version}</p>
    </Dialog>
  );
}
