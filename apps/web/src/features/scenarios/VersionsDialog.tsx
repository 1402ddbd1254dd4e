import type { VersionSummary } from '@regraft/server/api';
import type { ReactElement } from 'react';
import { whenSaved } from '../../state/sync/session.ts';
import { deleteVersion, goBackTo, keepVersion, listVersions } from '../../state/sync/versions.ts';
import { closeDialog } from '../../state/view.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { toast } from '../../ui/toasts.ts';
import { NameForm } from './NameForm.tsx';
import { DeleteForEver, RecordList, sizeText, timeText, useRecords } from './records.tsx';

async function goBack(version: VersionSummary): Promise<void> {
  await goBackTo(version);
  closeDialog();
  toast(`Back at "${version.name}". What you had before is kept as a version too.`);
}

export function VersionsDialog(): ReactElement {
  const records = useRecords(listVersions);
  return (
    <Dialog title="Versions" onClose={closeDialog}>
      <NameForm
        label="Name the scenario as it is now"
        action="Keep version"
        placeholder="For example: as sent to the board"
        disabled={records.busy}
        onSubmit={(name) => records.act(async () => keepVersion(await whenSaved(), name))}
      />
      <RecordList
        records={records}
        whenEmpty="No versions yet. Every change is saved by itself; a version is a point that you can go back to."
        detail={(item) => `${timeText(item.createdAt)} · ${sizeText(item)}`}
        actions={(item) => (
          <>
            <Button aria-label={`Go back to ${item.name}`} onClick={() => records.act(() => goBack(item))}>
              Go back
            </Button>
            <DeleteForEver name={item.name} onDelete={() => records.act(() => deleteVersion(item.id))} />
          </>
        )}
      />
    </Dialog>
  );
}
