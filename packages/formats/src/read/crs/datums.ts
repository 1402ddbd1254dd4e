/** Older systems rest on a datum that lies up to some hundred metres off WGS 84. Their definitions often omit the shift. */
import proj4 from 'proj4';

const WGS84_RADIUS = 6_378_137;
const NO_DATUM_SHIFT = 5;
/** The usual datums of today, which spare loading the register. */
const NEEDS_NO_SHIFT =
  /TOWGS84|DATUM\["(D_)?(WGS_?(19)?84|ETRS|European_Terr|North_American_(Datum_)?1983|GDA|SIRGAS|RGF)/;
export const SHIFT_GRID = /\+nadgrids=(?!@null)\S+/;

interface Parsed {
  a: number;
  b: number;
  datum: { datum_type: number };
}

function parsed(definition: string): Parsed {
  return new proj4.Proj(definition) as unknown as Parsed;
}

/** Ends the sentence "It was converted …". */
export function doubtAbout(definition: string): string | undefined {
  if (/\+pm=(?!paris)|PRIMEM\["(?!Greenwich|Paris)/i.test(definition))
    return 'from a historic prime meridian, which may go wrong: check the positions';
  const { a, datum } = parsed(definition);
  const lacksShift = datum.datum_type === NO_DATUM_SHIFT && Math.abs(a - WGS84_RADIUS) > 1;
  return lacksShift
    ? 'without a datum shift, since none is known, so positions may be some hundred metres off'
    : undefined;
}

/** Whether proj4 has a shift for the geographic system of this code. */
function hasShift(code: string): boolean {
  return parsed(`+proj=longlat +datum=EPSG_${code}`).datum.datum_type !== NO_DATUM_SHIFT;
}

/** Prefers the shift that proj4 has: the register's may need a grid file, or state its rotations in other units. */
export function withShift(definition: string, baseCode: string): string {
  if (!hasShift(baseCode)) return definition.replace(SHIFT_GRID, '');
  const bare = definition.replace(SHIFT_GRID, '').replace(/\+(towgs84|datum)=\S+/g, '');
  // Naming a datum makes proj4 forget the ellipsoid.
  const { a, b } = parsed(definition.replace(SHIFT_GRID, ''));
  return `${bare} +a=${a} +rf=${a / (a - b)} +datum=EPSG_${baseCode}`;
}

/** Finds the datum of a `.prj` in the register by its name, and gives the WKT with that datum's shift. */
export async function withRegisteredShift(wkt: string): Promise<string> {
  if (!wkt.includes('GEOGCS') || NEEDS_NO_SHIFT.test(wkt)) return wkt;
  const keyOf = (name: string): string =>
    name
      .toLowerCase()
      .replace(/^(gcs|d)_|[^a-z0-9]|datum|19(?=\d\d)/g, '')
      .replaceAll('ue', 'u');
  const names = [/GEOGCS\["([^"]+)"/, /DATUM\["([^"]+)"/].map((pattern) => keyOf(pattern.exec(wkt)?.[1] ?? '?'));
  const { default: index } = await import('epsg-index/all.json');
  const code = Object.keys(index).find((known) => {
    const [, system, datum] = /^GEOGCS\["([^"]+)",DATUM\["([^"]+)"/.exec(index[known]?.wkt ?? '') ?? [];
    return (
      datum !== undefined &&
      names.some(
        (name) => name === keyOf(system) || name === keyOf(datum) || (name.length > 6 && keyOf(datum).endsWith(name)),
      ) &&
      hasShift(known)
    );
  });
  return code ? wkt.replace(/DATUM\["[^"]+"/, `DATUM["EPSG_${code}"`) : wkt;
}
