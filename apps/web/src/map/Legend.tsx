import type { Scenario } from '@regraft/domain';
import { type ReactElement, useMemo } from 'react';
import { DASHES } from './draw/links.ts';
import type { Remarks } from './draw/network.ts';
import { PART_COLOURS, SITE_COLOURS } from './draw/sites.ts';
import { ZONE_COLOUR } from './draw/zones.ts';
import { type LinkPaint, type Pen, pensInUse } from './paint.ts';

export function PenSwatch({ pen: { colour, width, dash } }: { pen: Pen }): ReactElement {
  const pattern = dash && DASHES[dash];
  return (
    <svg className="map-swatch" width="26" height="12" aria-hidden="true">
      <path
        d="M3 6H24.5"
        stroke={colour}
        strokeWidth={width}
        strokeLinecap="round"
        strokeDasharray={pattern && `${pattern.stroke * width} ${(pattern.period - pattern.stroke) * width}`}
      />
    </svg>
  );
}

function RingEntry({ colour, label }: { colour: string; label: string }): ReactElement {
  return (
    <li>
      <svg className="map-swatch" width="26" height="12" aria-hidden="true">
        <circle cx="13" cy="6" r="4" fill="#fff" stroke={colour} strokeWidth="2" />
      </svg>
      {label}
    </li>
  );
}

interface LegendProps extends Remarks {
  scenario: Scenario;
  paint: LinkPaint;
}

/** Explains only what the map holds. */
export function Legend({ scenario: { sites, zones }, paint, isCrowded, hasParts }: LegendProps): ReactElement | null {
  const pens = useMemo(() => pensInUse(paint).filter(({ label }) => label), [paint]);
  const hasLater = useMemo(() => sites.some(({ joins }) => joins === 'later'), [sites]);
  const hasGuessed = useMemo(() => sites.some(({ lon }) => lon === undefined), [sites]);
  if (pens.length + zones.length === 0 && !hasLater && !hasGuessed) return null;
  return (
    <details className="map-legend card" open>
      <summary>Legend</summary>
      <ul className="plain-list">
        {[...pens.filter(({ faint }) => !faint), ...pens.filter(({ faint }) => faint)].map((pen) => (
          <li key={pen.label}>
            <PenSwatch pen={pen} />
            {pen.faint && isCrowded ? `${pen.label} (zoom in for all)` : pen.label}
          </li>
        ))}
        {hasLater && <RingEntry colour={SITE_COLOURS.joinsLater} label="Site that joins later" />}
        {hasGuessed && <RingEntry colour={SITE_COLOURS.guessed} label="Placed by guess" />}
        {hasParts && (
          <li>
            <svg className="map-swatch" width="26" height="12" aria-hidden="true">
              <circle cx="8" cy="6" r="4" fill={PART_COLOURS[0]} />
              <circle cx="18" cy="6" r="4" fill={PART_COLOURS[1]} />
            </svg>
            Separate parts
          </li>
        )}
        {zones.length > 0 && (
          <li>
            <svg className="map-swatch" width="26" height="12" aria-hidden="true">
              <path d="M3.5 1.5h19v9h-19z" fill={ZONE_COLOUR} fillOpacity="0.14" stroke={ZONE_COLOUR} />
            </svg>
            Zone
          </li>
        )}
      </ul>
    </details>
  );
}
