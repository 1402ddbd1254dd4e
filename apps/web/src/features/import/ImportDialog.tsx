import type { FileOptions, ReadOptions } from '@regraft/formats/read';
import { type ReactElement, useEffect, useState } from 'react';
import { Thread } from '../../backend/thread.ts';
import { editOrToast, undo } from '../../state/editing.ts';
import { closeImport } from '../../state/import-files.ts';
import { createAndOpen } from '../../state/sync/scenarios.ts';
import { setTool, zoomTo } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { type Job, useJob } from '../../ui/job.ts';
import { Notice } from '../../ui/Notice.tsx';
import { Progress } from '../../ui/Progress.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { toast } from '../../ui/toasts.ts';
import type { CorrectionProps } from './Corrections.tsx';
import { FileCard } from './FileCard.tsx';
import { ChooseFiles, FileChooser } from './FileChooser.tsx';
import { describeOutcome, Outcome } from './Outcome.tsx';
import { Placement } from './Placement.tsx';
import type { Choices, Destination, Preview, previewImport } from './preview.ts';
import { ZoneFactors } from './ZoneFields.tsx';

const DESTINATIONS: { value: Destination; label: string }[] = [
  { value: 'new', label: 'New scenario' },
  { value: 'add', label: 'Add to this one' },
  { value: 'replace', label: 'Replace this one' },
  { value: 'costs', label: 'Update costs by id' },
];

/** Kept between the previews of one dialog, so that a correction need not load the readers again. */
const reader = new Thread<typeof previewImport>(
  () => new Worker(new URL('./reader-worker.ts', import.meta.url), { type: 'module' }),
);

interface Shown {
  preview: Preview;
  /** What it was made for. */
  files: File[];
  choices: Choices;
}

/** The last preview stays on the screen while the next is made. */
function usePreview(files: File[], choices: Choices): { preview?: Preview; isCurrent: boolean; job: Job<Preview> } {
  const scenario = useWorkspace((state) => state.scenario);
  const job = useJob<Preview>();
  const [shown, setShown] = useState<Shown>();
  const { run } = job;
  useEffect(() => {
    void run((work) => reader.run((preview, onProgress) => preview(files, scenario, choices, onProgress), work)).then(
      (preview) => preview && setShown({ preview, files, choices }),
    );
  }, [files, scenario, choices, run]);
  useEffect(() => () => reader.release(), []);
  return {
    preview: shown?.preview,
    isCurrent: shown?.files === files && shown.choices === choices && !job.running,
    job,
  };
}

async function carryOut(preview: Preview): Promise<void> {
  const { outcome, destination } = preview;
  if (!outcome) return;
  if (destination === 'new') await createAndOpen(outcome.scenario);
  else if (editOrToast(outcome.edit, 'Import')) {
    if (outcome.edit.sites) zoomTo();
    toast(`Imported: ${describeOutcome(preview)}.`, { action: { label: 'Undo', run: undoImport } });
  } else return;
  setTool('select');
  closeImport();
}

function undoImport(): void {
  if (useWorkspace.getState().undoSteps.at(-1)?.label === 'Import') undo();
}

function PreviewDialog({ files }: { files: File[] }): ReactElement {
  const [choices, setChoices] = useState<Choices>({ options: {} });
  const { preview, isCurrent, job } = usePreview(files, choices);
  const saving = useJob<void>();
  const isEmpty = useWorkspace(({ scenario }) => scenario.sites.length === 0);
  const { options } = choices;
  const choose = (change: Partial<Choices>): void => setChoices((now) => ({ ...now, ...change }));
  const setOptions = (change: ReadOptions): void => choose({ options: { ...options, ...change } });
  const corrections = (key: string): CorrectionProps => {
    const own: FileOptions = new Map(Object.entries(options.files ?? {})).get(key) ?? {};
    return {
      options: own,
      onChange: (change) => setOptions({ files: { ...options.files, [key]: { ...own, ...change } } }),
    };
  };
  const destination = choices.destination ?? preview?.destination ?? 'new';
  const sharesIds = choices.ignoreIds !== undefined || preview?.warnings.some(({ code }) => code === 'same-ids');
  const lacksFactors = options.zoneFactors || preview?.warnings.some(({ code }) => code === 'idle-zones');
  const isReady = isCurrent && !saving.running && Object.keys(preview?.outcome?.edit ?? {}).length > 0;
  const error = job.error ?? saving.error;

  const footer = (
    <>
      <div className="import-destination">
        {!isEmpty && (
          <Segmented
            label="Where the import goes"
            options={DESTINATIONS}
            value={destination}
            onChange={(next) => choose({ destination: next })}
          />
        )}
      </div>

      <Button onClick={closeImport}>Cancel</Button>
      <Button variant="primary" disabled={!isReady} onClick={() => preview && saving.run(() => carryOut(preview))}>
        Import
      </Button>
    </>
  );
  return (
    <Dialog title="Import" size="large" onClose={closeImport} footer={footer}>
      <div className="import-progress">
        {job.running && <Progress label="Reading" fraction={job.progress} />}
        {saving.running && <Progress label="Saving" />}
      </div>
      <div className="import-panes">
        <div className="stack">
          {files.map((file) => (
            <FileCard
              key={file.name}
              file={file}
              layers={preview?.layers ?? []}
              issues={preview?.issues ?? []}
              corrections={corrections}
            />
          ))}
          {lacksFactors && (
            <ZoneFactors factors={options.zoneFactors} onChange={(zoneFactors) => setOptions({ zoneFactors })} />
          )}
          <div className="row">
            <ChooseFiles />
          </div>
        </div>
        <div className="stack" aria-busy={job.running}>
          {error && <Notice tone="error">{error}</Notice>}
          {preview && <Outcome preview={preview} />}
          {preview && <Placement preview={preview} options={options} onChange={setOptions} />}
          {sharesIds && destination === 'add' && (
            <Checkbox
              label="The same ids mean other things here: keep both"
              checked={choices.ignoreIds}
              onChange={(ignoreIds) => choose({ ignoreIds })}
            />
          )}
        </div>
      </div>
    </Dialog>
  );
}

export function ImportDialog({ files }: { files: File[] }): ReactElement {
  if (files.length > 0) return <PreviewDialog files={files} />;
  return (
    <Dialog title="Import" onClose={closeImport}>
      <FileChooser />
    </Dialog>
  );
}
