import type { Scenario } from '@regraft/domain';
import { ROAD_COLOUR } from '@regraft/formats/write';
import { type PropsWithChildren, type ReactElement, useMemo } from 'react';
import { DASHES } from './draw/links.ts';
import type { Remarks } from './draw/network.ts';
import { PART_COLOURS } from './draw/sites.ts';
import { type LinkPaint, type Pen, pensInUse } from './paint.ts';
import type { Classes } from './style/classes.ts';
import type { Dot, SitePaint } from './style/dots.ts';
import { colourOf, type Styling, sizeOf } from './style/restyle.ts';
import type { MapStyling } from './style/use-styling.ts';
import { zoneKindOf } from './style/zone-kinds.ts';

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

function Swatch({ children }: PropsWithChildren): ReactElement {
  return (
    <svg className="map-swatch" width="26" height="12" aria-hidden="true">
      {children}
    </svg>
  );
}

function DotSwatch({ dot: { colour, size, form } }: { dot: Dot }): ReactElement {
  const radius = 3.2 * size;
  return (
    <Swatch>
      {form === 'square' ? (
        <rect x={13 - radius} y={6 - radius} width={2 * radius} height={2 * radius} fill={colour} />
      ) : (
        <circle cx="13" cy="6" r={radius} fill={form ? '#fff' : colour} stroke={form && colour} strokeWidth="2" />
      )}
    </Swatch>
  );
}

/** For a look that says nothing by its colour. */
const NEUTRAL = '#566173';

interface ScalesProps {
  styling: Styling;
  swatch: (colour: string, size: number) => ReactElement;
}

/** The classes of colour and of size, in one list where they are of the same thing. */
function Scales({ styling: { colour, size }, swatch }: ScalesProps): ReactElement {
  const scale = (classes: Classes): ReactElement => {
    const lacks = classes === colour && classes.classOf.includes(classes.labels.length);
    return (
      <ul className="plain-list" aria-label={classes.title}>
        <li className="map-legend-title">{classes.title}</li>
        {[...classes.labels, ...(lacks ? ['No value'] : [])].map((label, place) => (
          <li key={label}>
            {swatch(
              classes === colour ? colourOf(classes, place) : NEUTRAL,
              classes.title === size?.title ? sizeOf(classes, place) : 1,
            )}
            {label}
          </li>
        ))}
      </ul>
    );
  };
  return (
    <>
      {colour && scale(colour)}
      {size && size.title !== colour?.title && scale(size)}
    </>
  );
}

interface LegendProps extends Remarks {
  scenario: Scenario;
  paint: LinkPaint;
  dots: SitePaint;
  styling: MapStyling;
}

/** On a phone the open legend would hide half of the map. */
const HAS_ROOM = matchMedia('(min-width: 640px)').matches;

/** Explains only what the map holds. */
export function Legend({ scenario, paint, dots, styling, isCrowded, hasParts }: LegendProps): ReactElement | null {
  const { sites, links, layers } = styling;
  const used = useMemo(() => pensInUse(paint).filter(({ label }) => label), [paint]);
  const pens = [...used.filter(({ faint }) => !faint), ...used.filter(({ faint }) => faint && layers.unusedLinks)];
  const marks = useMemo(() => dots.dots.filter(({ label }, place) => label && dots.dotOf.includes(place)), [dots]);
  const zoneKinds = useMemo(() => [...new Set(scenario.zones.map(zoneKindOf))], [scenario.zones]);
  if (pens.length + marks.length + zoneKinds.length === 0 && !sites.colour && !sites.size) return null;
  return (
    <details className="map-legend card" open={HAS_ROOM}>
      <summary>Legend</summary>
      <div className="map-legend-lists">
        <ul className="plain-list">
          {pens.map((pen) => (
            <li key={pen.label}>
              <PenSwatch pen={links.colour ? { ...pen, colour: NEUTRAL } : pen} />
              {pen.faint && isCrowded ? `${pen.label} (zoom in for all)` : pen.label}
            </li>
          ))}
          {scenario.roads && (
            <li>
              <PenSwatch pen={{ colour: ROAD_COLOUR, width: 1.5 }} />
              Road
            </li>
          )}
          {marks.toReversed().map(
            (dot) =>
              (dot.form || !sites.colour) && (
                <li key={dot.label}>
                  <DotSwatch dot={sites.colour ? { ...dot, colour: NEUTRAL } : dot} />
                  {dot.label}
                </li>
              ),
          )}
          {hasParts && (
            <li>
              <Swatch>
                <circle cx="8" cy="6" r="4" fill={PART_COLOURS[0]} />
                <circle cx="18" cy="6" r="4" fill={PART_COLOURS[1]} />
              </Swatch>
              Separate parts
            </li>
          )}
          {layers.zones &&
            zoneKinds.map(({ label, colour }) => (
              <li key={label}>
                <Swatch>
                  <path d="M3.5 1.5h19v9h-19z" fill={colour} fillOpacity="0.14" stroke={colour} />
                </Swatch>
                {label}
              </li>
            ))}
        </ul>
        <Scales styling={sites} swatch={(colour, size) => <DotSwatch dot={{ colour, size: 0.75 * size }} />} />
        <Scales styling={links} swatch={(colour, size) => <PenSwatch pen={{ colour, width: 2.5 * size }} />} />
      </div>
    </details>
  );
}
