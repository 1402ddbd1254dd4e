import type { Scenario } from '@regraft/domain';
import { Layers as LayersIcon } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { type Channel, type Layers, setChannel, showLayer, USUAL, useMapStyle } from '../../state/map-style.ts';
import type { Shown } from '../../state/workspace.ts';
import { IconButton } from '../../ui/Button.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import { linkMeasures, type Measure, siteMeasures } from './measures.ts';

const LAYER_LABELS: Record<keyof Layers, string> = { unusedLinks: 'Unused links', zones: 'Zones', labels: 'Names' };

interface StyleProps {
  scenario: Scenario;
  shown?: Shown;
}

function Choices({ scenario, shown }: StyleProps): ReactElement {
  const { channels, layers } = useMapStyle();
  const [ofSites, ofLinks] = useMemo(
    () => [siteMeasures(scenario, shown), linkMeasures(scenario, shown)],
    [scenario, shown],
  );
  const choice = (channel: Channel, label: string, usual: string, measures: Measure[]): ReactElement => (
    <SelectField
      label={label}
      options={[{ value: USUAL, label: usual }, ...measures.map(({ key, label }) => ({ value: key, label }))]}
      value={measures.some(({ key }) => key === channels[channel]) ? channels[channel] : USUAL}
      onChange={(key) => setChannel(channel, key)}
    />
  );
  return (
    <fieldset className="map-style card stack field-rows" aria-label="Map style">
      {choice('siteColour', 'Colour sites by', 'Outcome', ofSites)}
      {choice('siteSize', 'Size sites by', 'Nothing', ofSites)}
      {choice('linkColour', 'Colour links by', 'The plan', ofLinks)}
      {choice('linkWidth', 'Size links by', 'Nothing', ofLinks)}
      <div className="row">
        {(Object.keys(LAYER_LABELS) as (keyof Layers)[]).map((layer) => (
          <label key={layer} className="row">
            <input
              type="checkbox"
              checked={layers[layer]}
              onChange={({ target }) => showLayer(layer, target.checked)}
            />
            {LAYER_LABELS[layer]}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

/** A button for the map's tools, and the choices that it opens beside them. */
export function StylePanel(props: StyleProps): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <IconButton
        icon={LayersIcon}
        label="Colours, sizes and layers"
        pressed={isOpen}
        onClick={() => setOpen(!isOpen)}
      />
      {isOpen && <Choices {...props} />}
    </>
  );
}
