import { counted, type Issue } from '@regraft/domain';
import type { FileOptions, FileUse, LayerReport } from '@regraft/formats/read';
import { ROLE_LABELS } from '@regraft/formats/values';
import { X } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { removeFile } from '../../state/import-files.ts';
import { IconButton } from '../../ui/Button.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import { ColumnTable } from './ColumnTable.tsx';
import { type CorrectionProps, Corrections, EncodingField, SEPARATORS } from './Corrections.tsx';
import { Threshold } from './ZoneFields.tsx';

const USES: { value: FileUse; label: string }[] = [
  { value: 'sites', label: 'Sites' },
  { value: 'links', label: 'Links' },
  { value: 'grid', label: 'Existing grid' },
  { value: 'roads', label: 'Roads' },
  { value: 'zones', label: 'Zones' },
  { value: 'costs', label: 'Costs by link id' },
  { value: 'ignore', label: 'Leave out' },
];

/** For the layers that can be only one thing. */
function onlyUseOf({ format, part }: LayerReport): FileUse | undefined {
  if (format === 'OpenStreetMap') return part === 'roads' ? 'roads' : 'sites';
  return format === 'GeoTIFF' ? 'zones' : undefined;
}

/** The faults that a layer's own corrections mend. */
const CORRECTABLE = ['columns', 'decimal', 'encoding', 'swapped-axes', 'xy-unit'];

interface CardProps {
  /** Those of all files. */
  issues: Issue[];
  corrections: (key: string) => CorrectionProps;
}

function factsOf({ format, rows, raster, encoding, separator, decimal, crs }: LayerReport): string {
  const isTable = ['CSV', 'XLSX', 'XLS', 'ODS'].includes(format);
  return [
    format,
    rows !== undefined && !raster && counted(rows, isTable ? 'row' : 'item'),
    encoding?.replace('utf', 'UTF').replace('windows', 'Windows'),
    separator && `${SEPARATORS[separator]?.toLowerCase() ?? separator}-separated`,
    decimal === ',' && 'decimal commas',
    crs,
  ]
    .filter(Boolean)
    .join(' · ');
}

function ColumnSummary({ columns, kind }: LayerReport): ReactElement {
  const read = columns.filter(({ roles }) => roles.length > 0);
  const others = columns.length - read.length;
  return (
    <ul className="plain-list import-roles small">
      {read.map(({ name, roles }) => (
        <li key={name} className="truncate">
          <span className="muted">{roles.map((role) => ROLE_LABELS[role]).join(' + ')}:</span> {name}
        </li>
      ))}
      {others > 0 && (kind === 'sites' || kind === 'links') && (
        <li className="muted">{counted(others, 'other column')} kept</li>
      )}
    </ul>
  );
}

function LayerDetails({ layer, issues, corrections }: CardProps & { layer: LayerReport }): ReactElement {
  const own = corrections(layer.key);
  const [isOpen, setOpen] = useState(false);
  const [wasNeeded, setNeeded] = useState(false);
  // Opens by itself when it can mend a fault, and stays open once it has.
  const isNeeded = issues.some(
    ({ file, code = '' }) => file && layer.key.startsWith(file) && CORRECTABLE.includes(code),
  );
  if (isNeeded && !wasNeeded) {
    setNeeded(true);
    setOpen(true);
  }
  if (layer.kind === 'futures') return <p className="muted small">A table of futures</p>;
  if (layer.kind === 'scenario') return <p className="muted small">A whole Regraft scenario</p>;
  const onColumns = (columns: FileOptions['columns']): void => own.onChange({ columns });
  const use = own.options.use ?? layer.kind ?? (layer.isSpare ? 'ignore' : '');
  const only = onlyUseOf(layer);
  const fitting = USES.filter(({ value }) => !only || value === only || value === 'ignore');
  const uses = use ? fitting : [{ value: '' as const, label: 'Not understood' }, ...fitting];
  return (
    <div className="import-layer stack">
      <div className="spread">
        <p className="muted small">
          {layer.part && <strong>{layer.part}: </strong>}
          {factsOf(layer)}
        </p>
        <SelectField<FileUse | ''>
          hideLabel
          label={`Read ${layer.key} as`}
          options={uses}
          value={use}
          onChange={(next) => own.onChange({ use: next || undefined, ...(layer.kind && { columns: undefined }) })}
        />
      </div>
      {layer.raster && use === 'zones' && <Threshold raster={layer.raster} {...own} />}
      {!only && <ColumnSummary {...layer} />}
      <details
        hidden={layer.format === 'OpenStreetMap'}
        open={isOpen}
        onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
      >
        <summary className="small">Correct the columns or the format</summary>
        {isOpen && (
          <div className="stack">
            <Corrections layer={layer} file={corrections(layer.file)} own={own} />
            {layer.columns.length > 0 && (
              <ColumnTable layer={layer} mapping={own.options.columns ?? {}} onChange={onColumns} />
            )}
          </div>
        )}
      </details>
    </div>
  );
}

export function FileCard({ file, layers, ...shared }: CardProps & { file: File; layers: LayerReport[] }): ReactElement {
  const own = layers.filter((layer) => layer.file === file.name || layer.file.startsWith(`${file.name}/`));
  const whole = shared.corrections(file.name);
  return (
    <section className="import-file" aria-label={file.name}>
      <div className="spread">
        <h3 className="truncate">{file.name}</h3>
        <IconButton small icon={X} label={`Remove ${file.name}`} onClick={() => removeFile(file)} />
      </div>
      {own.map((layer) => (
        <div key={layer.key}>
          {layer.file !== file.name && <p className="small truncate">{layer.file.slice(file.name.length + 1)}</p>}
          <LayerDetails layer={layer} {...shared} />
        </div>
      ))}
      {own.length === 0 && whole.options.encoding && <EncodingField {...whole} />}
    </section>
  );
}
