import { counted, type PenaltyCurve, type PenaltyPoint } from '@regraft/domain';
import { Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from '../../../ui/Button.tsx';
import { NumberField } from '../../../ui/Field.tsx';
import { withAnotherPoint } from './presets.ts';

const NEEDS_NUMBER = 'Give a number.';

interface CurveTableProps {
  curve: PenaltyCurve;
  /** Takes the curve, or gives the reason why not. */
  onChange: (curve: PenaltyCurve) => string | undefined;
}

/** In few words, since the column is narrow. */
function swapsFault(points: PenaltyPoint[], place: number, swaps: number): string | undefined {
  const least = (points[place - 1]?.swaps ?? -1) + 1;
  const most = (points[place + 1]?.swaps ?? Number.POSITIVE_INFINITY) - 1;
  if (Number.isInteger(swaps) && swaps >= least && swaps <= most) return undefined;
  return `Give a whole number from ${least}${Number.isFinite(most) ? ` to ${most}` : ''}.`;
}

export function CurveTable({ curve, onChange }: CurveTableProps): ReactElement {
  if ('perSwap' in curve) {
    const commit = (perSwap?: number): string | undefined =>
      perSwap === undefined ? NEEDS_NUMBER : onChange({ perSwap });
    return <NumberField label="Penalty per swap" holds="money" value={curve.perSwap} onCommit={commit} />;
  }
  const { points } = curve;

  function cell(place: number, field: keyof PenaltyPoint, label: string): ReactElement {
    const commit = (value?: number): string | undefined =>
      value === undefined
        ? NEEDS_NUMBER
        : (field === 'swaps' && swapsFault(points, place, value)) ||
          onChange({ points: points.with(place, { ...points[place], [field]: value }) });
    return (
      <NumberField hideLabel label={`${label} at point ${place + 1}`} value={points[place][field]} onCommit={commit} />
    );
  }

  return (
    <>
      <table className="curve-table">
        <thead>
          <tr>
            <th className="field-label num">Swaps</th>
            <th className="field-label num">Penalty</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {[...points.keys()].map((place) => (
            <tr key={place}>
              <td>{cell(place, 'swaps', 'Swaps')}</td>
              <td>{cell(place, 'cost', 'Penalty')}</td>
              <td>
                <IconButton
                  icon={X}
                  label={`Remove point ${place + 1}`}
                  disabled={points.length === 1}
                  onClick={() => onChange({ points: points.toSpliced(place, 1) })}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <div className="spread">
        <Button small icon={Plus} onClick={() => onChange({ points: withAnotherPoint(points) })}>
          Add point
        </Button>
        <span className="muted small">Allows up to {counted(points[points.length - 1].swaps, 'swap')}</span>
      </div>
    </>
  );
}
