import {
  Bookmark,
  BookOpen,
  ChevronDown,
  Copy,
  FilePlus,
  FolderOpen,
  History,
  LogOut,
  Pencil,
  Trash2,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { whenSaved } from '../../state/sync/session.ts';
import { openDialog } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { attempt } from '../../ui/attempt.ts';
import { Button } from '../../ui/Button.tsx';
import { Menu, type MenuItem } from '../../ui/Menu.tsx';
import { deleteScenario, duplicateAndOpen, startDrawing } from './actions.ts';

async function signOut(): Promise<void> {
  await whenSaved();
  await fetch('/sign-out', { method: 'POST' });
  location.assign('/sign-in');
}

const SIGN_OUT: MenuItem = { label: 'Sign out', icon: LogOut, onSelect: () => attempt(signOut) };

export function ScenarioMenu(): ReactElement {
  const id = useWorkspace(({ scenarioId = '' }) => scenarioId);
  const name = useWorkspace(({ scenario }) => scenario.name);
  const canSignOut = useWorkspace(({ config }) => config?.signIn);
  return (
    <Menu
      label="Scenario"
      trigger={
        <Button variant="quiet" className="scenario-name" aria-label={`Scenario: ${name}`} title={name}>
          <span className="truncate">{name}</span>
          <ChevronDown size={14} aria-hidden />
        </Button>
      }
      items={[
        { label: 'New scenario', icon: FilePlus, onSelect: () => attempt(startDrawing) },
        { label: 'Open…', icon: FolderOpen, onSelect: () => openDialog('scenarios') },
        { label: 'Examples…', icon: BookOpen, onSelect: () => openDialog('examples') },
        'separator',
        { label: 'Rename…', icon: Pencil, onSelect: () => openDialog('rename') },
        { label: 'Duplicate', icon: Copy, onSelect: () => attempt(() => duplicateAndOpen(id)) },
        { label: 'Versions…', icon: History, onSelect: () => openDialog('versions') },
        { label: 'Saved plans…', icon: Bookmark, onSelect: () => openDialog('plans') },
        'separator',
        { label: 'Delete', icon: Trash2, onSelect: () => attempt(() => deleteScenario({ id, name })) },
        ...(canSignOut ? [SIGN_OUT] : []),
      ]}
    />
  );
}
