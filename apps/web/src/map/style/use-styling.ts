import { knownIndex, type Scenario } from '@regraft/domain';
import { useMemo } from 'react';
import { DEMAND, type Focus, type Layers, LOAD, USUAL, useMapStyle } from '../../state/map-style.ts';
import type { Shown } from '../../state/workspace.ts';
import type { Classes } from './classes.ts';
import { linkMeasures, siteMeasures } from './measures.ts';
import type { Styling } from './restyle.ts';

export interface MapStyling {
  sites: Styling;
  links: Styling;
  layers: Layers;
}

export const PLAIN_STYLING: MapStyling = { sites: {}, links: {}, layers: useMapStyle.getInitialState().layers };

/** Of sites in focus, the links between them stay bright too; of links, their ends. */
function brightOf(scenario: Scenario, focus?: Focus): Partial<Record<'sites' | 'links', Uint8Array>> {
  if (focus?.items !== scenario.sites && focus?.items !== scenario.links) return {};
  const [sites, links] = [new Uint8Array(scenario.sites.length), new Uint8Array(scenario.links.length)];
  const isOfSites = focus.items === scenario.sites;
  for (const position of focus.positions) (isOfSites ? sites : links)[position] = 1;
  const index = knownIndex(scenario.sites);
  for (const [link, { from, to }] of scenario.links.entries()) {
    if (!isOfSites && !links[link]) continue;
    const [start, end] = [index.get(from) ?? 0, index.get(to) ?? 0];
    if (isOfSites) links[link] = sites[start] & sites[end];
    else sites[start] = sites[end] = 1;
  }
  return { sites, links };
}

function useClasses(
  measures: typeof siteMeasures,
  key: string,
  scenario: Scenario,
  shown?: Shown,
): Classes | undefined {
  // Only the load changes with the budget, so no other channel is worked out again for a step of the slider.
  const basis = key === LOAD ? shown : shown?.network;
  return useMemo(() => {
    if (key === USUAL || (key === DEMAND && scenario.settings.demand === undefined)) return undefined;
    return measures(scenario, shown)
      .find((measure) => measure.key === key)
      ?.classify();
  }, [measures, key, scenario, basis]);
}

/** `shown` is the plan for these very sites and links, if there is one. */
export function useStyling(scenario: Scenario, shown?: Shown): MapStyling {
  const { channels, layers, focus } = useMapStyle();
  const bright = useMemo(() => brightOf(scenario, focus), [scenario, focus]);
  const siteColour = useClasses(siteMeasures, channels.siteColour, scenario, shown);
  const siteSize = useClasses(siteMeasures, channels.siteSize, scenario, shown);
  const linkColour = useClasses(linkMeasures, channels.linkColour, scenario, shown);
  const linkWidth = useClasses(linkMeasures, channels.linkWidth, scenario, shown);
  const sites = useMemo(
    () => ({ colour: siteColour, size: siteSize, bright: bright.sites }),
    [siteColour, siteSize, bright],
  );
  const links = useMemo(
    () => ({ colour: linkColour, size: linkWidth, bright: bright.links }),
    [linkColour, linkWidth, bright],
  );
  return { sites, links, layers };
}
