import { type CandidateOptions, counted, MAX_NEAREST } from '@regraft/domain';
import { type ReactElement, useRef, useState } from 'react';
import { addSuggestedLinks } from '../../state/candidates.ts';
import { closeDialog } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { NumberField } from '../../ui/Field.tsx';

export function SuggestDialog(): ReactElement {
  const selected = useWorkspace(({ selection }) => selection.sites);
  const [options, setOptions] = useState<CandidateOptions>({});
  const fields = useRef<HTMLDivElement>(null);

  function take(change: CandidateOptions): undefined {
    setOptions({ ...options, ...change });
  }

  function add(): void {
    const invalid = fields.current?.querySelector<HTMLElement>('[aria-invalid=true]');
    if (invalid) invalid.focus();
    else {
      addSuggestedLinks(options);
      closeDialog();
    }
  }

  return (
    <Dialog
      title="Suggest links"
      size="small"
      onClose={closeDialog}
      footer={
        <Button variant="primary" data-autofocus onClick={add}>
          Add links
        </Button>
      }
    >
      <p className="muted">
        Each site gets a candidate link to its natural neighbours. The plan then chooses among them.
      </p>
      <div ref={fields} className="field-grid">
        <NumberField
          label="Also to its nearest"
          unit="sites"
          placeholder="0"
          value={options.nearest}
          onCommit={(nearest = 0) =>
            Number.isInteger(nearest) && nearest >= 0 && nearest <= MAX_NEAREST
              ? take({ nearest })
              : `Give a whole number from 0 to ${MAX_NEAREST}.`
          }
        />
        <NumberField
          label="No longer than"
          unit="km"
          placeholder="Any length"
          value={options.maxLengthKm}
          onCommit={(maxLengthKm) => ((maxLengthKm ?? 1) > 0 ? take({ maxLengthKm }) : 'Give a length above 0.')}
        />
      </div>
      {selected.size > 1 && (
        <label className="row">
          <input
            type="checkbox"
            onChange={({ target }) => take({ siteIds: target.checked ? [...selected] : undefined })}
          />
          Only among the {counted(selected.size, 'selected site')}
        </label>
      )}
    </Dialog>
  );
}
