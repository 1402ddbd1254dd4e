import type { Position } from '@regraft/domain';
import proj4 from 'proj4';

/** A map grid, apart from its datum. Degrees count from Greenwich. Both ways give NaN outside the grid. */
export interface Grid {
  isGeographic: boolean;
  /** As PROJ's parameters. */
  ellipsoid: string;
  /** Whether it is the ellipsoid of today's datums, which lie within a few metres of WGS 84. */
  isModern: boolean;
  metresPerUnit: number;
  /** Ends a sentence about a system that programs convert in different ways. */
  doubt?: string;
  toDegrees(position: Position): Position;
  fromDegrees(position: Position): Position;
}

interface Parsed {
  a: number;
  b: number;
  projName: string;
  to_meter?: number;
  from_greenwich?: number;
}

const WGS84_RADIUS = 6_378_137;
const NOWHERE: Position = [Number.NaN, Number.NaN];

/** proj4 throws for some positions that it cannot convert, and gives nothing for others. */
function safely(convert: (position: Position) => Position | null | undefined): Grid['toDegrees'] {
  return (position) => {
    try {
      return convert(position) ?? NOWHERE;
    } catch {
      return NOWHERE;
    }
  };
}

function doubtAbout({ a, b, projName, from_greenwich: meridian = 0 }: Parsed): string | undefined {
  if (projName === 'eqc' && a !== b) return 'is converted in two ways by GIS programs, which differ by up to 22 km';
  const isParis = Math.abs((meridian * 180) / Math.PI - 2.337) < 0.001;
  return meridian === 0 || isParis
    ? undefined
    : 'has a historic prime meridian, on which GIS programs disagree by 100 m or more';
}

/** `text` is WKT 2, or a PROJ string whose `to_meter` gives degrees in a geographic system. Nothing if proj4 cannot use it. */
export function gridFrom(text: string): Grid | undefined {
  try {
    // The datum is dealt with apart, and a grid file that it names is not at hand.
    const system = new proj4.Proj(text.replace(/\+nadgrids=("[^"]*"|\S+)/, ''));
    const parsed = system as unknown as Parsed;
    const { a, b, to_meter: unit = 1, from_greenwich: meridian = 0 } = parsed;
    // proj4 takes a unit or an ellipsoid that it does not know for the metre and WGS 84.
    const isUnitUnknown = /\+units=(?!(m|meters?|metres?|degrees?)\b)/.test(text) && parsed.to_meter === undefined;
    const isEllipsoidUnknown = /\+ellps=(?!WGS84|GRS80)/i.test(text) && a === WGS84_RADIUS && !/\+(a|R)=/.test(text);
    if (isUnitUnknown || isEllipsoidUnknown || !Number.isFinite(a + b + unit + meridian)) return undefined;
    const ellipsoid = a === b ? `+a=${a} +b=${b}` : `+a=${a} +rf=${a / (a - b)}`;
    const facts = {
      ellipsoid,
      isModern: Math.abs(a - WGS84_RADIUS) < 1,
      metresPerUnit: unit,
      doubt: doubtAbout(parsed),
    };
    if (parsed.projName === 'longlat') {
      const [east, degrees] = [(meridian * 180) / Math.PI, text.startsWith('+') ? unit : 1];
      return {
        ...facts,
        isGeographic: true,
        toDegrees: ([x, y]) => [x * degrees + east, y * degrees],
        fromDegrees: ([lon, lat]) => [(lon - east) / degrees, lat / degrees],
      };
    }
    const globe = new proj4.Proj(`+proj=longlat ${ellipsoid} +datum=none`);
    const converter = proj4(Object.assign(system, { datum: globe.datum }), globe);
    // Files put east first whatever the official order, but axes that point west and south, as in South Africa, do count.
    const axes = /\+axis=(ws|sw)u/.exec(text)?.[1];
    const turn = ([x, y]: Position): Position => (axes === 'ws' ? [-x, -y] : axes === 'sw' ? [-y, -x] : [x, y]);
    return {
      ...facts,
      isGeographic: false,
      toDegrees: safely((position) => converter.forward(turn(position))),
      fromDegrees: safely((position) => turn(converter.inverse(position))),
    };
  } catch {
    return undefined;
  }
}

export function shifter({ ellipsoid }: Grid, parameters: string): Grid['toDegrees'] {
  if (!/[1-9]/.test(parameters)) return (position) => position;
  const converter = proj4(`+proj=longlat ${ellipsoid} +towgs84=${parameters}`, 'WGS84');
  return safely((position) => converter.forward(position));
}
