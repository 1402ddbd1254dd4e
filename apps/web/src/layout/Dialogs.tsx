import type { ComponentType, ReactElement } from 'react';
import { SuggestDialog } from '../network/SuggestDialog.tsx';
import { CrossCheckDialog } from '../plan/CrossCheckDialog.tsx';
import { ExamplesDialog } from '../scenarios/ExamplesDialog.tsx';
import { PlansDialog } from '../scenarios/PlansDialog.tsx';
import { RenameDialog } from '../scenarios/RenameDialog.tsx';
import { ScenariosDialog } from '../scenarios/ScenariosDialog.tsx';
import { VersionsDialog } from '../scenarios/VersionsDialog.tsx';
import { type DialogName, useWorkspace } from '../store/workspace.ts';
import { ShortcutsDialog } from './ShortcutsDialog.tsx';

const DIALOGS: Record<DialogName, ComponentType> = {
  scenarios: ScenariosDialog,
  examples: ExamplesDialog,
  rename: RenameDialog,
  versions: VersionsDialog,
  plans: PlansDialog,
  suggest: SuggestDialog,
  'cross-check': CrossCheckDialog,
  shortcuts: ShortcutsDialog,
};

export function Dialogs(): ReactElement | undefined {
  const Open = useWorkspace(({ dialog }) => dialog && DIALOGS[dialog]);
  return Open && <Open />;
}
