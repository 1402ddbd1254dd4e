import { type ReactElement, useState } from 'react';
import { edit } from '../../state/editing.ts';
import { closeDialog } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { refusal } from '../../ui/Field.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { NameForm } from './NameForm.tsx';

export function RenameDialog(): ReactElement {
  const current = useWorkspace(({ scenario }) => scenario.name);
  const [reason, setReason] = useState<string>();
  function rename(name: string): boolean {
    const refused = refusal(edit({ name }, 'Rename scenario'));
    if (refused) setReason(refused);
    else closeDialog();
    return !refused;
  }
  return (
    <Dialog title="Rename scenario" size="small" onClose={closeDialog}>
      <NameForm label="Name" action="Rename" initial={current} onSubmit={rename} />
      {reason && <Notice tone="error">{reason}</Notice>}
    </Dialog>
  );
}
