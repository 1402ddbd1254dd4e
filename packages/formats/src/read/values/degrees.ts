export interface Angle {
  value: number;
  /** If a hemisphere says which. */
  axis?: 'lon' | 'lat';
}

const NUMBER = String.raw`(\d+(?:[.,]\d+)?)`;
const ANGLE = new RegExp(
  `^([NSEW])? ?([-+])? ?${NUMBER}(?:(?: ?[°d:] ?| )(?:${NUMBER}(?:(?: ?['m:] ?| )(?:${NUMBER}(?: ?")?)?)?)?)? ?([NSEW])?$`,
  'i',
);

/** Degrees with a sign or a hemisphere, and perhaps minutes and seconds: `47°7'24.2"N`, `W 16 55.8`, `8.5° E`. */
export function parseAngle(written: string): Angle | undefined {
  const text = written
    .replace(/[º˚]|deg/g, '°')
    .replace(/[′’‘´`]/g, "'")
    .replace(/[″”“]|''/g, '"')
    .replace(/[−–]/g, '-')
    .replace(/(m ?[\d.,]+)s/, '$1"')
    .replace(/\s+/g, ' ')
    .trim();
  const match = text.length < 60 ? ANGLE.exec(text) : null;
  if (!match) return undefined;
  const [, before, sign, ...rest] = match;
  const after = rest.pop();
  const hemisphere = (before ?? after)?.toUpperCase();
  const parts = rest.filter((part) => part !== undefined).map((part) => Number(part.replace(',', '.')));
  const isNegative = hemisphere === 'S' || hemisphere === 'W';
  const isValid =
    parts.every((part, i) => (i === 0 || part < 60) && (i === parts.length - 1 || Number.isInteger(part))) &&
    !(before && after) &&
    !(sign === '-' && hemisphere && !isNegative);
  if (!isValid) return undefined;
  const size = parts.reduce((sum, part, i) => sum + part / 60 ** i, 0);
  return {
    value: sign === '-' || isNegative ? 0 - size : size,
    axis: hemisphere === undefined ? undefined : 'NS'.includes(hemisphere) ? 'lat' : 'lon',
  };
}

/** The two coordinates of a cell such as `47.12, 8.5`, `(47,12; 8,5)` or `47°7'N 8°30'E`. A height may follow. */
export function splitPair(written: string): [string, string] | undefined {
  const text = written
    .replace(/^[\s([]+/, '')
    .replace(/[)\]]$/, '')
    .trim();
  if (text.length > 120) return undefined;
  const byHemisphere = /^[NSEW]/.test(text) ? /[ ,;]+(?=[NSEW])/ : /(?<=[NSEW])[ ,;]+/;
  for (const separator of [byHemisphere, /;/, /, +/, / +/, /,/]) {
    const parts = text.split(separator);
    const hasHeight = parts.length <= 4 && parts.length > 2 && parts[0].includes('.') && parts[1].includes('.');
    if (parts.length === 2 || hasHeight) return [parts[0], parts[1]];
  }
  return undefined;
}
