import { Check, CloudOff } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { isPassing } from '../../state/sync/autosave.ts';
import { useSaveState } from '../../state/sync/session.ts';
import { Button } from '../../ui/Button.tsx';
import { UnsavedDialog } from './UnsavedDialog.tsx';

function NotSaved({ failure }: { failure: Error }): ReactElement {
  const [isExplained, setExplained] = useState(false);
  // A failure that will not pass by itself needs a decision, so it is not left for the user to notice.
  useEffect(() => {
    if (!isPassing(failure)) setExplained(true);
  }, [failure]);
  return (
    <>
      <Button small className="not-saved" icon={CloudOff} title={failure.message} onClick={() => setExplained(true)}>
        Not saved
      </Button>
      {isExplained && <UnsavedDialog failure={failure} onClose={() => setExplained(false)} />}
    </>
  );
}

export function SaveStatus(): ReactElement {
  const failure = useSaveState((state) => state.failure);
  const isSaving = useSaveState(({ waiting }) => waiting.length > 0);
  return (
    <div className="save-status" aria-live="polite">
      {failure ? (
        <NotSaved failure={failure} />
      ) : (
        <span className="muted small row">
          {!isSaving && <Check size={14} aria-hidden />}
          {isSaving ? 'Saving…' : 'Saved'}
        </span>
      )}
    </div>
  );
}
