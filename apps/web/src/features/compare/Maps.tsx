import { Maximize2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { PenSwatch } from '../../map/Legend.tsx';
import { PENS, type Pen } from '../../map/paint.ts';
import { Button } from '../../ui/Button.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { DifferenceView } from './DifferenceView.tsx';
import { type Differences, pensByBuilders } from './differences.ts';
import { SideBySide } from './SideBySide.tsx';
import type { Comparison } from './use-columns.ts';

const MODES = [
  { value: 'beside', label: 'Side by side' },
  { value: 'overlay', label: 'Differences' },
] as const;

const PLAN_PENS: Pen[] = [PENS.kept, PENS.dropped, PENS.added, PENS.existing, PENS.candidate];

/** The plans side by side, or only what differs, with one legend for all. */
export function Maps({ comparison, differences }: { comparison: Comparison; differences: Differences }): ReactElement {
  const [mode, setMode] = useState<(typeof MODES)[number]['value']>('beside');
  const [withShared, setWithShared] = useState(true);
  const [isLarge, setLarge] = useState(false);
  const isOverlay = mode === 'overlay';
  return (
    <div className="compare-lower">
      <div className="compare-key stack">
        <Segmented label="Maps" options={MODES} value={mode} onChange={setMode} />
        <Button small variant="quiet" icon={Maximize2} aria-pressed={isLarge} onClick={() => setLarge(!isLarge)}>
          Larger maps
        </Button>
        <ul className="plain-list small" aria-label="Legend">
          {(isOverlay ? [...pensByBuilders(differences).values()] : PLAN_PENS).map((pen) => (
            <li key={pen.label} className="row">
              <PenSwatch pen={pen} />
              {pen.label}
            </li>
          ))}
        </ul>
        {isOverlay && (
          <label className="row small">
            <input type="checkbox" checked={withShared} onChange={({ target }) => setWithShared(target.checked)} />
            The common network, pale
          </label>
        )}
      </div>
      {isOverlay ? (
        <DifferenceView differences={differences} withShared={withShared} />
      ) : (
        <SideBySide comparison={comparison} />
      )}
    </div>
  );
}
