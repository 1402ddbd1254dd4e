/** GPX, as GPS receivers and phones write it. Waypoints are sites; routes and tracks are links. */
import type { Element } from '@xmldom/xmldom';
import type { Layer, LayerOrigin } from '../layer.ts';
import type { Opening } from './context.ts';
import { type Feature, featureLayers } from './records.ts';

const NOUNS = new Map(Object.entries({ wpt: 'Waypoint', rte: 'Route', trk: 'Track' }));

function childrenNamed(parent: Element, name: string): Element[] {
  return [...parent.children].filter(({ localName }) => localName === name);
}

function positionOf(point: Element): (string | null)[] {
  return [point.getAttribute('lon'), point.getAttribute('lat')];
}

function geometryOf(item: Element): unknown {
  if (item.localName === 'wpt') return { type: 'Point', coordinates: positionOf(item) };
  // A receiver starts a new segment when it loses the signal, and the way goes on.
  const points = [...item.getElementsByTagNameNS('*', `${item.localName}pt`)];
  return { type: 'LineString', coordinates: points.map(positionOf) };
}

/** Its plain values, and those among its extensions, where GIS programs put a layer's columns. */
function propertiesOf(item: Element): Feature['properties'] {
  const extended = childrenNamed(item, 'extensions').flatMap((extensions) => [...extensions.children]);
  return [...item.children, ...extended]
    .filter((child) => child.children.length === 0 && !/^(rtept|trkseg|extensions|link)$/.test(child.localName ?? ''))
    .map((child) => [child.localName ?? '', child.textContent]);
}

export function openGpx(opening: Opening, root: Element, encoding: string): Layer[] {
  const items = [...root.children].filter(({ localName }) => NOUNS.has(localName ?? ''));
  const counts = new Map<string | undefined, number>();
  const places = items.map(({ localName, lineNumber }) => {
    const noun = NOUNS.get(localName ?? '');
    counts.set(noun, (counts.get(noun) ?? 0) + 1);
    return { line: lineNumber, label: `${noun} ${counts.get(noun)}` };
  });
  const origin: LayerOrigin = { ...opening.origin, format: 'GPX', encoding, describe: (i) => places[i] };
  const features = items.map((item) => ({ properties: propertiesOf(item), geometry: geometryOf(item) }));
  return featureLayers(origin, features, opening);
}
