import { InputError } from '@regraft/domain';
import { DOMParser, type Document, type Element, ParseError } from '@xmldom/xmldom';
import { quoted } from '../findings.ts';
import type { Layer } from '../layer.ts';
import type { Opening } from './context.ts';
import { refuseForeign } from './foreign.ts';
import { openGpx } from './gpx.ts';
import { openGraphMl } from './graphml.ts';
import { openKml } from './kml.ts';

/** Prefixes that KML writers often use without declaring them. */
const USUAL_PREFIXES = {
  gx: 'http://www.google.com/kml/ext/2.2',
  atom: 'http://www.w3.org/2005/Atom',
  xsi: 'http://www.w3.org/2001/XMLSchema-instance',
};

/** The library for KML finds elements only by their plain names. */
function withoutKmlPrefix(text: string): string {
  const declared = text
    .slice(0, 4000)
    .matchAll(/xmlns:(\w+)\s*=\s*["'][^"']*(?:opengis\.net|earth\.google\.com)\/kml\/\d/g);
  const prefixes = ['kml', ...[...declared].map(([, prefix]) => prefix)];
  return text.replace(new RegExp(`(</?)(?:${prefixes.join('|')}):`, 'g'), '$1');
}

function parseXml(file: string, text: string): Document {
  let reason = '';
  const onError = (level: string, message: string): void => {
    if (level === 'warning') return;
    reason ||= message.split('\n')[0].slice(0, 160);
    throw new Error(message);
  };
  // The declaration must come first, so any blank lines above it are put under it.
  const tidy = withoutKmlPrefix(text).replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1');
  try {
    return new DOMParser({ onError, xmlns: USUAL_PREFIXES }).parseFromString(tidy, 'text/xml');
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new InputError({
      file,
      line: error.locator?.lineNumber || undefined,
      message: `This is not valid XML: ${reason || error.message}.`,
      fix: 'Correct it there, or export the file again: it may have been cut short.',
    });
  }
}

export function openXml(opening: Opening, text: string, encoding: string): Layer[] {
  const { file } = opening.origin;
  const document = parseXml(file, text);
  const root: Element | null = document.documentElement;
  const name = root?.localName ?? '';
  if (root && name.toLowerCase() === 'graphml') return openGraphMl(opening, root, encoding);
  if (['kml', 'Document', 'Folder', 'Placemark'].includes(name)) return openKml(opening, document, encoding);
  if (root && name === 'gpx') return openGpx(opening, root, encoding);
  refuseForeign(file, 'root', [`${name} ${root?.namespaceURI}`]);
  throw new InputError({
    file,
    message: `This XML starts with ${quoted(name)}, and is not KML, GPX or GraphML.`,
    fix: 'Convert it to GeoJSON or CSV, for example with QGIS.',
  });
}
