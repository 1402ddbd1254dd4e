import { counted, listSome } from '@regraft/domain';
import { type ReactElement, useEffect } from 'react';
import { hasStatus } from '../../backend/http.ts';
import { downloadNetwork } from '../../state/downloads.ts';
import { isPassing } from '../../state/sync/autosave.ts';
import { type Conflict, combine, keepApart, restoreAndSave, studyConflict } from '../../state/sync/conflict.ts';
import { currentAutosave, useSaveState } from '../../state/sync/session.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { useJob } from '../../ui/job.ts';
import { Notice } from '../../ui/Notice.tsx';
import { JobStatus } from '../../ui/Progress.tsx';

interface Way {
  label: string;
  effect: string;
  take: () => Promise<void>;
}

const AS_COPY: Way = {
  label: 'Save mine as a copy',
  effect: 'Go on in a new scenario that has all you see now.',
  take: () => keepApart('copy'),
};

const AS_FILE: Way = {
  label: 'Download a copy',
  effect: 'A file of all you see now, which can be imported again.',
  take: () => downloadNetwork('scenario'),
};

const RETRY: Way = {
  label: 'Try again now',
  effect:
    'The changes wait in this browser, even if you close the page, and are sent as soon as the server takes them.',
  take: () => currentAutosave().flush(),
};

const RESTORE: Way = {
  label: 'Restore it',
  effect: 'Take it out of the bin, and save your changes to it.',
  take: restoreAndSave,
};

const THEIRS: Way = {
  label: 'Switch to theirs',
  effect: 'Go on with their changes. Yours are kept in a copy.',
  take: () => keepApart('original'),
};

function waysOutOf({ theirs, merge }: Conflict): Way[] {
  if (!merge) return [AS_COPY, THEIRS];
  const effect =
    merge.clashes.length === 0
      ? 'Your changes and theirs do not overlap, so all of them stay.'
      : `You both changed ${listSome(merge.clashes)}. Your change is used there, and theirs is kept under Versions.`;
  return [{ label: 'Combine both', effect, take: () => combine(theirs, merge) }, AS_COPY, THEIRS];
}

function Ways({ ways }: { ways: Way[] }): ReactElement {
  const job = useJob<void>();
  return (
    <>
      <div className="ways">
        {ways.map(({ label, effect, take }, place) => (
          <div key={label}>
            <Button variant={place === 0 ? 'primary' : 'plain'} disabled={job.running} onClick={() => job.run(take)}>
              {label}
            </Button>
            <p className="muted">{effect}</p>
          </div>
        ))}
      </div>
      {job.error && <Notice tone="error">{job.error}</Notice>}
    </>
  );
}

function ConflictWays(): ReactElement {
  const study = useJob<Conflict>();
  const { run, result } = study;
  useEffect(() => {
    void run(studyConflict);
  }, [run]);
  return result ? <Ways ways={waysOutOf(result)} /> : <JobStatus job={study} label="Looking at their changes" />;
}

function otherWays(failure: Error): Way[] {
  if (isPassing(failure)) return [RETRY, AS_FILE];
  return hasStatus(failure, 410) ? [RESTORE, AS_COPY] : [AS_COPY, AS_FILE];
}

export function UnsavedDialog({ failure, onClose }: { failure: Error; onClose: () => void }): ReactElement {
  const waiting = useSaveState((state) => state.waiting);
  const isConflict = hasStatus(failure, 409);
  const labels = [...new Set(waiting.map(({ label }) => label))];
  return (
    <Dialog title={isConflict ? 'This scenario was changed elsewhere' : 'Your changes are waiting'} onClose={onClose}>
      <p>
        {isConflict ? 'Another tab, or someone else, saved changes since you opened it.' : failure.message} You have{' '}
        {counted(waiting.length, 'change')} waiting: {listSome(labels)}.
      </p>
      {isConflict ? <ConflictWays /> : <Ways ways={otherWays(failure)} />}
    </Dialog>
  );
}
