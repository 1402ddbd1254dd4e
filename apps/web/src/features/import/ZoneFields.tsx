import { FACTOR_FIELDS, formatCount, type Zone } from '@regraft/domain';
import type { RasterReport } from '@regraft/formats/read';
import type { ReactElement } from 'react';
import { NumberField } from '../../ui/Field.tsx';
import { formatNumber } from '../../ui/format.ts';
import type { CorrectionProps } from './Corrections.tsx';

const USUAL_FACTORS = ['build', 'upkeep', 'high'] as const;

/** The threshold that makes a raster a zone. */
export function Threshold({ raster, options, onChange }: CorrectionProps & { raster: RasterReport }): ReactElement {
  const { cells, cellsAbove, range } = raster;
  const values = range
    ? `Values run from ${range.map((value) => formatNumber(value)).join(' to ')}.`
    : 'No cell has a value.';
  const chosen =
    options.above === undefined ? '' : ` ${formatCount(cellsAbove)} of ${formatCount(cells)} cells are in the zone.`;
  return (
    <NumberField
      label="The zone is the cells above"
      hint={values + chosen}
      value={options.above}
      onCommit={(above) => void onChange({ above })}
    />
  );
}

interface FactorsProps {
  factors?: Zone['factors'];
  onChange: (factors: Zone['factors']) => void;
}

export function ZoneFactors({ factors, onChange }: FactorsProps): ReactElement {
  function commit(kind: keyof Zone['factors'], factor: number | undefined): string | undefined {
    if (factor !== undefined && factor < 0) return 'Give 0 or more.';
    const { [kind]: _, ...others } = factors ?? {};
    onChange(factor === undefined ? others : { ...others, [kind]: factor });
    return undefined;
  }
  return (
    <section className="import-file import-factors" aria-label="Factors for zones that have none">
      <h3>For zones without factors</h3>
      <div>
        {USUAL_FACTORS.map((kind) => (
          <NumberField
            key={kind}
            label={FACTOR_FIELDS[kind].label}
            placeholder="1"
            value={factors?.[kind]}
            onCommit={(factor) => commit(kind, factor)}
          />
        ))}
      </div>
    </section>
  );
}
