import { counted } from '@regraft/domain';
import { kmlGen } from '@tmcw/togeojson';
import type { Document, Element } from '@xmldom/xmldom';
import { damagedFile } from '../findings.ts';
import { issueAt, type Layer, type LayerOrigin } from '../layer.ts';
import { tableInBalloon, textAroundTables } from './balloon.ts';
import type { Opening } from './context.ts';
import { type Feature, featureLayers } from './records.ts';

const TUPLE = /^[-+]?[\d.]+(e[-+]?\d+)?(,[-+]?[\d.]+(e[-+]?\d+)?){1,2},?$/i;

function elements(parent: Element | Document, name: string): Element[] {
  return [...parent.getElementsByTagName(name)];
}

/** The data as typed, without the styles and the guessed types that the library would add. */
function propertiesOf(placemark: Element): [string, unknown][] {
  const data = [
    ...elements(placemark, 'Data').map((field) => [
      field.getAttribute('name'),
      elements(field, 'value')[0]?.textContent,
    ]),
    ...elements(placemark, 'SimpleData').map((field) => [field.getAttribute('name'), field.textContent]),
  ];
  const own = [...placemark.children].filter(({ localName }) => localName === 'name' || localName === 'description');
  const all = own.flatMap((child): (string | null | undefined)[][] => {
    const markup = child.children.length > 0 ? String(child) : (child.textContent ?? '');
    const table = child.localName === 'description' ? tableInBalloon(markup) : [];
    return table.length > 0
      ? [...table, ['description', textAroundTables(markup)]]
      : [[child.localName, child.textContent]];
  });
  return [...data, ...all].map(([name, value]) => [name ?? '', value]);
}

/** The library passes over a position that it cannot read, and would stumble over spaces after commas. */
function tidyCoordinates(placemark: Element): boolean {
  return elements(placemark, 'coordinates').every((coordinates) => {
    const tuples = (coordinates.textContent ?? '')
      .split(',')
      .map((part) => part.trim())
      .join(',')
      .split(/\s+/)
      .filter(Boolean);
    coordinates.textContent = tuples.join(' ');
    return tuples.every((tuple) => TUPLE.test(tuple) && !tuple.split(',').some((part) => Number.isNaN(Number(part))));
  });
}

export function openKml(opening: Opening, document: Document, encoding: string): Layer[] {
  const { findings } = opening;
  const { file } = opening.origin;
  const placemarks = elements(document, 'Placemark');
  const lines = placemarks.map(({ lineNumber }) => lineNumber);
  const origin: LayerOrigin = {
    ...opening.origin,
    format: 'KML',
    encoding,
    describe: (i) => ({ line: lines[i], label: `Placemark ${i + 1}` }),
  };
  for (const [i, placemark] of placemarks.entries()) {
    if (tidyCoordinates(placemark)) continue;
    const fix = 'Write each as longitude,latitude, with spaces between positions.';
    findings.fault(issueAt(origin, i, { message: 'A position is not a pair of numbers.', fix }));
  }
  for (const [tag, noun] of [
    ['NetworkLink', 'link to another KML file'],
    ['GroundOverlay', 'image overlay'],
  ]) {
    // The other files of a KMZ are read anyway.
    const isBeside = (link: Element): boolean =>
      opening.origin.archive !== undefined && /^[^:]*\.kml$/i.test(elements(link, 'href')[0]?.textContent ?? '');
    const { length } = elements(document, tag).filter((element) => !isBeside(element));
    if (length > 0)
      findings.warn('dropped', file, `Left out ${counted(length, noun, noun.replace(/link|overlay/, '$&s'))}.`);
  }
  let features: Feature[];
  try {
    // The library gives the placemarks first, one feature each, and then the overlays.
    const drawn = [...kmlGen(document, { skipNullGeometry: false })];
    features = placemarks.map((placemark, i) => ({ properties: propertiesOf(placemark), geometry: drawn[i].geometry }));
  } catch (error) {
    throw damagedFile(file, 'KML file', error);
  }
  return featureLayers(origin, features, opening);
}
