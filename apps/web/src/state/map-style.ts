/** How the workspace's map is drawn. None of it is part of the scenario. */
import type { Link, Site } from '@regraft/domain';
import { create } from 'zustand';

export const CHANNELS = ['siteColour', 'siteSize', 'linkColour', 'linkWidth'] as const;
export type Channel = (typeof CHANNELS)[number];

export type Layers = Record<'unusedLinks' | 'zones' | 'labels', boolean>;

/** The rows that a table's filter lets through, as positions in `items`. */
export interface Focus {
  items: readonly (Site | Link)[];
  positions: Int32Array;
}

export interface MapStyle {
  /** The key of the measure that each channel shows. */
  channels: Record<Channel, string>;
  layers: Layers;
  focus?: Focus;
}

/** A channel with this key, or with one that the scenario has no measure for, keeps its usual look. */
export const USUAL = '';
export const DEMAND = 'demand';
export const LOAD = 'load';

export const useMapStyle = create<MapStyle>(() => ({
  channels: { siteColour: USUAL, siteSize: DEMAND, linkColour: USUAL, linkWidth: USUAL },
  layers: { unusedLinks: true, zones: true, labels: true },
}));

export function setChannel(channel: Channel, key: string): void {
  useMapStyle.setState(({ channels }) => ({ channels: { ...channels, [channel]: key } }));
}

export function showLayer(layer: keyof Layers, isShown: boolean): void {
  useMapStyle.setState(({ layers }) => ({ layers: { ...layers, [layer]: isShown } }));
}

export function setFocus(focus: Focus | undefined): void {
  useMapStyle.setState({ focus });
}
