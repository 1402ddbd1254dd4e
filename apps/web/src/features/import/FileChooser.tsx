import { Download, Plus, Upload } from 'lucide-react';
import { type ChangeEvent, type ReactElement, useRef } from 'react';
import { addFiles } from '../../state/import-files.ts';
import { Button } from '../../ui/Button.tsx';
import { download } from '../../ui/download.ts';

const TEMPLATES = {
  sites: 'id,name,lon,lat,joins',
  links: 'id,from,to,cost_now,cost_low,cost_high,cost_expected,cost_add,cost_drop,now,later,existing,length_km',
  costs: 'id,cost_now,cost_low,cost_high',
};

export function ChooseFiles({ isFirst = false }: { isFirst?: boolean }): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  function take({ target }: ChangeEvent<HTMLInputElement>): void {
    addFiles([...(target.files ?? [])]);
    // Otherwise choosing the same file again, once mended, would be no change.
    target.value = '';
  }
  return (
    <>
      <input ref={input} type="file" multiple hidden aria-label="Files to import" onChange={take} />
      <Button
        variant={isFirst ? 'primary' : 'plain'}
        icon={isFirst ? undefined : Plus}
        small={!isFirst}
        data-autofocus={isFirst || undefined}
        onClick={() => input.current?.click()}
      >
        {isFirst ? 'Choose files' : 'Add files'}
      </Button>
    </>
  );
}

/** What the dialog shows before there is a file. */
export function FileChooser(): ReactElement {
  return (
    <>
      <div className="import-drop stack">
        <Upload size={26} aria-hidden />
        <p>Drop files anywhere on this window, or</p>
        <ChooseFiles isFirst />
        <p className="muted small">
          CSV, Excel, ODS, GeoPackage, GeoJSON, KML, GPX, Shapefile, OpenStreetMap, GeoTIFF, graph files or a Regraft
          scenario
        </p>
      </div>
      <p className="muted">
        Sites alone are enough: Regraft suggests the links between them. Lines become links or roads, and polygons
        become zones. You see what was understood before anything changes.
      </p>
      <div className="row wrap">
        <span className="muted">Blank templates</span>
        {Object.entries(TEMPLATES).map(([name, header]) => (
          <Button
            key={name}
            small
            icon={Download}
            onClick={() => download(`${name}.csv`, `\ufeff${header}\r\n`, 'text/csv')}
          >
            {name}.csv
          </Button>
        ))}
      </div>
    </>
  );
}
