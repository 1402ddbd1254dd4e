import type { FileOptions, ReadOptions } from '@regraft/formats/read';
import { type ReactElement, useEffect, useState } from 'react';
import { editOrToast, undo } from '../store/editing.ts';
import { zoomTo } from '../store/view.ts';
import { useWorkspace } from '../store/workspace.ts';
import { createAndOpen } from '../sync/scenarios.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Notice } from '../ui/Notice.tsx';
import { Progress } from '../ui/Progress.tsx';
import { Segmented } from '../ui/Segmented.tsx';
import { toast } from '../ui/toasts.ts';
import { type Task, useTask } from '../ui/use-task.ts';
import { Checkbox } from './Checkbox.tsx';
import type { CorrectionProps } from './Corrections.tsx';
import { FileCard } from './FileCard.tsx';
import { ChooseFiles, FileChooser } from './FileChooser.tsx';
import { describeOutcome, Outcome } from './Outcome.tsx';
import { Placement } from './Placement.tsx';
import type { Choices, Destination, Preview } from './preview.ts';
import { previewInWorker, stopReader } from './reader.ts';
import { closeImport } from './state.ts';

const DESTINATIONS: { value: Destination; label: string }[] = [
  { value: 'new', label: 'New scenario' },
  { value: 'add', label: 'Add to this one' },
  { value: 'replace', label: 'Replace this one' },
  { value: 'costs', label: 'Update costs by id' },
];

interface Shown {
  preview: Preview;
  /** What it was made for. */
  files: File[];
  choices: Choices;
}

/** The last preview stays on the screen while the next is made. */
function usePreview(files: File[], choices: Choices): { preview?: Preview; isCurrent: boolean; task: Task<Preview> } {
  const scenario = useWorkspace((state) => state.scenario);
  const task = useTask<Preview>();
  const [shown, setShown] = useState<Shown>();
  const { run } = task;
  useEffect(() => {
    void run((work) => previewInWorker(files, scenario, choices, work)).then(
      (preview) => preview && setShown({ preview, files, choices }),
    );
  }, [files, scenario, choices, run]);
  useEffect(() => stopReader, []);
  return {
    preview: shown?.preview,
    isCurrent: shown?.files === files && shown.choices === choices && !task.running,
    task,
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
  closeImport();
}

function undoImport(): void {
  if (useWorkspace.getState().undoSteps.at(-1)?.label === 'Import') undo();
}

function PreviewDialog({ files }: { files: File[] }): ReactElement {
  const [choices, setChoices] = useState<Choices>({ options: {} });
  const { preview, isCurrent, task } = usePreview(files, choices);
  const saving = useTask<void>();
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
  const isReady = isCurrent && !saving.running && Object.keys(preview?.outcome?.edit ?? {}).length > 0;
  const error = task.error ?? saving.error;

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
        {task.running && <Progress label="Reading" fraction={task.progress} />}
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
          <div className="row">
            <ChooseFiles />
          </div>
        </div>
        <div className="stack" aria-busy={task.running}>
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
