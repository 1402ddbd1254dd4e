import 'leaflet/dist/leaflet.css';
import './map.css';
import type { Scenario } from '@regraft/domain';
import { Maximize, Minus, Plus } from 'lucide-react';
import { type ReactElement, type ReactNode, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { IconButton } from '../ui/Button.tsx';
import { HoverTip } from './HoverTip.tsx';
import { Legend } from './Legend.tsx';
import { NetworkView } from './network-view.ts';
import { type LinkPaint, planPaint } from './paint.ts';
import { outcomePaint } from './style/dots.ts';
import { restyleLinks, restyleSites } from './style/restyle.ts';
import { type MapStyling, PLAIN_STYLING } from './style/use-styling.ts';
import type { ViewGroup } from './view-group.ts';

interface NetworkMapProps {
  scenario: Scenario;
  /** The accessible name. */
  label: string;
  paint?: LinkPaint;
  styling?: MapStyling;
  group?: ViewGroup;
  /** The map fits its content at first, and whenever this changes. */
  fitKey?: unknown;
  legend?: boolean;
  /** For a plan that is out of date. */
  dimmed?: boolean;
  /** Controls to lay over the map. They bring their own tooltip. */
  children?: (view: NetworkView) => ReactNode;
}

/** A network on a map that fills its parent. */
export function NetworkMap(props: NetworkMapProps): ReactElement {
  // Leaflet cannot change the coordinate system of a map.
  return <MapOfOneKind key={props.scenario.settings.coordinates} {...props} />;
}

function MapOfOneKind(props: NetworkMapProps): ReactElement {
  const {
    scenario,
    label,
    paint: given,
    styling = PLAIN_STYLING,
    group,
    fitKey,
    legend = true,
    dimmed,
    children,
  } = props;
  const { sites, links, settings } = scenario;
  const { layers } = styling;
  const container = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<NetworkView>();
  const [isCrowded, setCrowded] = useState(false);
  const [hasParts, setHasParts] = useState(false);
  const paint = useMemo(() => given ?? planPaint(links), [given, links]);
  const dots = useMemo(() => outcomePaint(sites), [sites]);
  const styledLinks = useMemo(() => restyleLinks(paint, styling.links, layers), [paint, styling.links, layers]);
  const styledSites = useMemo(() => restyleSites(dots, styling.sites), [dots, styling.sites]);
  const fitted = useRef<{ view: NetworkView; fitKey: unknown }>(undefined);

  useLayoutEffect(() => {
    if (!container.current) return undefined;
    const created = new NetworkView(container.current, settings.coordinates);
    created.onDrawn = (remarks): void => {
      setCrowded(remarks.isCrowded);
      setHasParts(remarks.hasParts);
    };
    setView(created);
    return () => created.remove();
  }, [settings.coordinates]);
  useLayoutEffect(() => view && group?.join(view.map), [view, group]);
  useLayoutEffect(() => {
    if (!view) return;
    view.show(scenario, styledLinks, styledSites, layers);
    if (fitted.current?.view !== view || fitted.current.fitKey !== fitKey) view.fit();
    fitted.current = { view, fitKey };
  }, [view, scenario, styledLinks, styledSites, layers, fitKey]);

  return (
    <div className={dimmed ? 'map dimmed' : 'map'}>
      <div ref={container} className="map-surface" role="application" aria-label={label} />
      {view && (
        <>
          {children ? children(view) : <HoverTip view={view} />}
          <div className="map-zoom card">
            <IconButton small icon={Plus} label="Zoom in" onClick={() => view.map.zoomIn()} />
            <IconButton small icon={Minus} label="Zoom out" onClick={() => view.map.zoomOut()} />
            <IconButton small icon={Maximize} label="Show the whole network" onClick={() => view.fit()} />
          </div>
          {legend && (
            <Legend
              scenario={scenario}
              paint={paint}
              dots={dots}
              styling={styling}
              isCrowded={isCrowded}
              hasParts={hasParts}
            />
          )}
        </>
      )}
    </div>
  );
}
