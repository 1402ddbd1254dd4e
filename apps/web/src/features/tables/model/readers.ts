/** From the text of a cell to its value, with the same rules as for files. */
import { type CoordinateKind, findById, listSome, type Site } from '@regraft/domain';
import { meaningOf, parseAngle, parseNumber, type Vocabulary } from '@regraft/formats/values';
import type { Entry, Reading } from './table.ts';

type Reader = (entry: Entry) => Reading;

export function numberReader(unit: 'money' | RegExp): Reader {
  return ({ text, mark }) => {
    const written = parseNumber(text, unit);
    if (!written) return { reason: `"${text}" is not a number. Write it like 1,200.5.` };
    if (!written.isDoubtful || written.mark === mark) return { value: written.value };
    const thousands = Math.round(written.value * 1000);
    if (mark) return { value: thousands };
    return { reason: `"${text}" may be ${thousands} or ${written.value}.`, cause: 'doubt' };
  };
}

export function coordinateReader(axis: 'lon' | 'lat', coordinates: CoordinateKind): Reader {
  if (coordinates === 'flat') return numberReader(/^m$/);
  const [own, other] = axis === 'lon' ? ['longitude', 'latitude'] : ['latitude', 'longitude'];
  return ({ text }) => {
    // No angle reaches a thousand, so a mark is always the decimal one.
    const angle = parseAngle(text) ?? { value: parseNumber(text, undefined)?.value, axis };
    if (angle.value === undefined) return { reason: `"${text}" is not a ${own}. Give degrees, like -6.163.` };
    return (angle.axis ?? axis) === axis
      ? { value: angle.value }
      : { reason: `"${text}" is a ${other}, not a ${own}.` };
  };
}

/** `usual` is what an empty cell means, and is stored as one. */
export function wordReader<T extends string | boolean>(vocabulary: Vocabulary<T>, usual: T): Reader {
  return ({ text }) => {
    const meaning = meaningOf(vocabulary, text);
    if (meaning === undefined) return { reason: `"${text}" means nothing here. ${vocabulary.fix}` };
    return { value: meaning === usual ? undefined : meaning };
  };
}

function idsByName(sites: readonly Site[]): Map<string, string[]> {
  const ids = new Map<string, string[]>();
  for (const { id, name } of sites) {
    if (!name) continue;
    const namesakes = ids.get(name.toLowerCase()) ?? [];
    ids.set(name.toLowerCase(), namesakes);
    namesakes.push(id);
  }
  return ids;
}

/** Takes a site's id, or a name that only one site has. */
export function siteReader(sites: readonly Site[]): Reader {
  let byName: Map<string, string[]> | undefined;
  return ({ text }) => {
    if (findById(sites, text)) return { value: text };
    byName ??= idsByName(sites);
    const ids = byName.get(text.toLowerCase()) ?? [];
    if (ids.length > 1) return { reason: `Several sites are called "${text}". Give an id: ${listSome(ids)}.` };
    return ids.length === 1 ? { value: ids[0] } : { reason: `There is no site "${text}".`, cause: 'unknown-site' };
  };
}
