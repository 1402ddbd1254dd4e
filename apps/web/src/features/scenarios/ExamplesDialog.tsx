import type { ReactElement } from 'react';
import { listExamples, openExample } from '../../state/sync/scenarios.ts';
import { closeDialog } from '../../state/view.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { RecordList, sizeText, useRecords } from './records.tsx';

export function ExamplesDialog(): ReactElement {
  const records = useRecords(listExamples);
  return (
    <Dialog title="Examples" onClose={closeDialog}>
      <p className="muted">Each opens as a copy of your own, to change as you like.</p>
      <RecordList
        records={records}
        whenEmpty="This installation has no examples."
        detail={(item) => (
          <>
            <p>{item.description}</p>
            <p>{sizeText(item)}</p>
          </>
        )}
        actions={({ id, name }) => (
          <Button aria-label={`Open ${name}`} onClick={() => records.act(() => openExample(id))}>
            Open
          </Button>
        )}
      />
    </Dialog>
  );
}
