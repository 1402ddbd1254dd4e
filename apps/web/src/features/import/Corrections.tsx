import type { FileOptions, LayerReport } from '@regraft/formats/read';
import type { ReactElement } from 'react';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { TextField } from '../../ui/Field.tsx';
import { SelectField } from '../../ui/SelectField.tsx';

const ENCODINGS = {
  'utf-8': 'UTF-8',
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-1258': 'Vietnamese',
  'windows-874': 'Thai',
  gb18030: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
  macintosh: 'Mac Roman',
  cp850: 'DOS, Western European',
  cp852: 'DOS, Central European',
  cp437: 'DOS, United States',
};

export const SEPARATORS: Record<string, string> = {
  ',': 'Comma',
  ';': 'Semicolon',
  '\t': 'Tab',
  '|': 'Bar',
  ' ': 'Space',
};
const XY_UNITS = { m: 'Metres', km: 'Kilometres', ft: 'Feet', 'us-ft': 'US survey feet' };
const DECIMAL_MARKS = { '.': 'Point: 1,200.5', ',': 'Comma: 1.200,5' };

export interface CorrectionProps {
  options: FileOptions;
  onChange: (change: FileOptions) => void;
}

interface DetectedFieldProps<T extends string> {
  label: string;
  labels: Record<T, string>;
  value?: T;
  onChange: (value: T | undefined) => void;
}

function DetectedField<T extends string>({ label, labels, value, onChange }: DetectedFieldProps<T>): ReactElement {
  const known = (Object.keys(labels) as T[]).map((key) => ({ value: key, label: labels[key] }));
  return (
    <SelectField<T | ''>
      label={label}
      options={[{ value: '', label: 'Detect' }, ...known]}
      value={value ?? ''}
      onChange={(next) => onChange(next === '' ? undefined : next)}
    />
  );
}

export function EncodingField({ options, onChange }: CorrectionProps): ReactElement {
  return (
    <DetectedField<string>
      label="Encoding"
      labels={ENCODINGS}
      value={options.encoding}
      onChange={(encoding) => onChange({ encoding })}
    />
  );
}

/** Lines are joined by name once the user has said which columns give the names. */
function JoinByName({ layer, options, onChange }: CorrectionProps & { layer: LayerReport }): ReactElement | null {
  const ends = layer.columns.filter(({ roles }) => roles.includes('from') || roles.includes('to'));
  if (layer.part !== 'lines' || ends.length < 2) return null;
  const given = Object.entries(options.columns ?? {});
  const others = given.filter(([, role]) => ![role].flat().some((one) => one === 'from' || one === 'to'));
  function choose(byName: boolean): void {
    onChange({
      columns: Object.fromEntries(byName ? [...others, ...ends.map(({ name, roles }) => [name, roles])] : others),
    });
  }
  return <Checkbox label="Join lines by name" checked={others.length < given.length} onChange={choose} />;
}

/** `file` and `own` correct the whole file and this layer of it. */
export function Corrections({
  layer,
  file,
  own,
}: {
  layer: LayerReport;
  file: CorrectionProps;
  own: CorrectionProps;
}): ReactElement {
  const isPlaced =
    layer.kind !== 'costs' &&
    (layer.crs !== undefined ||
      layer.kind !== 'links' ||
      layer.part === 'lines' ||
      layer.columns.some(({ roles }) => roles.includes('wkt') || roles.includes('from_lon')));
  function commitCrs(text: string): undefined {
    own.onChange({ crs: text.trim() || undefined });
  }
  return (
    <div className="field-grid">
      {layer.encoding && <EncodingField {...file} />}
      {layer.separator && (
        <DetectedField
          label="Separator"
          labels={SEPARATORS}
          value={file.options.separator}
          onChange={(separator) => file.onChange({ separator })}
        />
      )}
      <DetectedField
        label="Decimal mark"
        labels={DECIMAL_MARKS}
        value={own.options.decimal}
        onChange={(decimal) => own.onChange({ decimal })}
      />
      {isPlaced && (
        <TextField
          label="Coordinate system of this layer"
          placeholder="EPSG code"
          hint={layer.format === 'Shapefile' ? 'Overrules its .prj.' : undefined}
          value={own.options.crs ?? ''}
          onCommit={commitCrs}
        />
      )}
      {isPlaced && (layer.crs !== 'WGS 84' || own.options.xyUnit) && (
        <DetectedField
          label="Unit of x and y"
          labels={XY_UNITS}
          value={own.options.xyUnit}
          onChange={(xyUnit) => own.onChange({ xyUnit })}
        />
      )}
      <div className="stack import-switches">
        {isPlaced && (
          <Checkbox
            label="Swap the two axes"
            checked={own.options.swapAxes}
            onChange={(swapAxes) => own.onChange({ swapAxes })}
          />
        )}
        <JoinByName layer={layer} {...own} />
      </div>
    </div>
  );
}
