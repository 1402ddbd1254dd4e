import type { ReadOptions } from '@regraft/formats/read';
import type { ReactElement } from 'react';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { NumberField, TextField } from '../../ui/Field.tsx';
import type { Preview } from './preview.ts';

interface PlacementProps {
  preview: Preview;
  options: ReadOptions;
  onChange: (change: ReadOptions) => void;
}

/** The coordinate system and the snap distance, each only where the files call for it. */
export function Placement({
  preview: { issues, warnings, layers },
  options,
  onChange,
}: PlacementProps): ReactElement | null {
  const isInDoubt = [...issues, ...warnings].some(
    ({ code }) => code === 'crs-needed' || code === 'swapped-axes' || code === 'crs' || code === 'flat',
  );
  const needsCrs = isInDoubt || options.crs !== undefined || options.flat !== undefined;
  const hasLines =
    options.snapMetres !== undefined || layers.some(({ kind, crs }) => kind === 'links' && crs !== undefined);
  if (!needsCrs && !hasLines) return null;

  function commitCrs(text: string): undefined {
    onChange({ crs: text.trim() || undefined, flat: false });
  }

  function commitSnap(snapMetres: number | undefined): string | undefined {
    if (snapMetres !== undefined && snapMetres < 0) return 'Give 0 or more.';
    onChange({ snapMetres });
    return undefined;
  }

  return (
    <div className="field-grid import-placement">
      {needsCrs && (
        <div className="stack">
          <TextField
            label="Coordinate system"
            placeholder="EPSG code"
            hint="UTM zone 37 is 32637 north of the equator, 32737 south."
            disabled={options.flat}
            value={options.crs ?? ''}
            onCommit={commitCrs}
          />
          <Checkbox label="A flat drawing, in metres" checked={options.flat} onChange={(flat) => onChange({ flat })} />
        </div>
      )}
      {hasLines && (
        <div className="stack">
          <NumberField
            label="Snap distance"
            unit="m"
            placeholder="0"
            hint="Line ends this near are joined."
            value={options.snapMetres}
            onCommit={commitSnap}
          />
          <Checkbox
            label="Split lines at side branches and crossings"
            checked={options.splitLines}
            onChange={(splitLines) => onChange({ splitLines })}
          />
        </div>
      )}
    </div>
  );
}
