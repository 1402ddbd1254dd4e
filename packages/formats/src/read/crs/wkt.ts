/**
 * Translates the well-known text of a `.prj` into a PROJ string. proj4 reads such text too, but takes a parameter that it
 * does not know for zero, and so puts whole countries in the sea. Here, what is not understood gives no result.
 */

export interface StatedSystem {
  name: string;
  /** The EPSG code that the text gives itself. */
  code?: number;
  /** Of its geographic system and of its datum. */
  datumNames: string[];
  /** Its own shift to WGS 84. */
  shift?: string;
  /** For `gridFrom`. */
  grid?: string;
}

/** The same for `D_North_American_1983` and `North American Datum 1983`. */
export function nameKey(name: string): string {
  return name.toLowerCase().replace(/^(gcs|d)_|[^a-z0-9+]|datum|ensemble|19(?=\d\d)/g, '');
}

const PARAMETERS: Record<string, string> = {
  false_easting: 'x_0',
  false_northing: 'y_0',
  central_meridian: 'lon_0',
  longitude_of_origin: 'lon_0',
  longitude_of_center: 'lon_0',
  latitude_of_origin: 'lat_0',
  latitude_of_center: 'lat_0',
  central_parallel: 'lat_0',
  standard_parallel_1: 'lat_1',
  standard_parallel_2: 'lat_2',
  scale_factor: 'k_0',
  azimuth: 'alpha',
  rectified_grid_angle: 'gamma',
  xy_plane_rotation: 'gamma',
  height: 'h_0',
  x_scale: 'x_scale',
  y_scale: 'y_scale',
  pseudo_standard_parallel_1: 'lat_ts',
  auxiliary_sphere_type: 'sphere',
};

/** By PROJ's names, in degrees and metres. */
type Parameters = Record<string, number | undefined>;
/** Gives the projection, and the parameters that differ from those written. */
type Method = (given: Parameters) => [projection: string, changed?: Parameters] | undefined;

const trueAtParallel = ({ lat_1 }: Parameters): Parameters => ({ lat_ts: lat_1, lat_1: undefined });
const oblique = ({ lon_0, alpha, gamma = alpha }: Parameters): Parameters => ({ lonc: lon_0, lon_0: undefined, gamma });
const polar: Method = ({ lat_0, lat_1 = lat_0 ?? 90 }) => [
  'stere',
  { lat_0: 90 * Math.sign(lat_1), lat_ts: Math.abs(lat_1) === 90 ? undefined : lat_1, lat_1: undefined },
];
const krovak: Method = ({ x_scale = -1, y_scale = 1, gamma = 90 }) => {
  const axes = { '-1,1,90': '', '1,1,0': ' +axis=swu' }[String([x_scale, y_scale, gamma])];
  return axes === undefined ? undefined : [`krovak${axes}`, { x_scale: undefined, y_scale: undefined }];
};

const METHODS: [names: RegExp, method: string | Method][] = [
  [
    /^(transverse_mercator(_complex)?|gauss_kruger)$/,
    ({ k_0 = 1 }) => [k_0 < 0 ? 'tmerc +axis=wsu' : 'tmerc', { k_0: Math.abs(k_0) }],
  ],
  [/^transverse_mercator_south_orientated$/, 'tmerc +axis=wsu'],
  [/^lambert_conformal_conic(_[12]sp)?$/, ({ lat_0, lat_1 = lat_0 }) => ['lcc', { lat_1 }]],
  [/^albers(_conic_equal_area)?$/, 'aea'],
  [/^lambert_azimuthal_equal_area$/, 'laea'],
  [/^cassini(_soldner)?$/, 'cass'],
  [/^(double|oblique)_stereographic$/, 'sterea'],
  [/^stereographic$/, 'stere'],
  [/^(stereographic_(north|south)_pole|polar_stereographic)$/, polar],
  [/^mercator(_[12]sp)?$/, (given) => ['merc', trueAtParallel(given)]],
  [
    /^(mercator_auxiliary_sphere|popular_visualisation_pseudo_mercator)$/,
    (given) => (given.sphere ? undefined : ['merc', { ...trueAtParallel(given), b: given.a, rf: undefined }]),
  ],
  [
    /^(hotine_oblique_mercator_azimuth|rectified_skew_orthomorphic)_center$/,
    (given) => (Math.round(given.alpha ?? 0) === 90 ? ['somerc'] : ['omerc', oblique(given)]),
  ],
  [
    /^(hotine_oblique_mercator(_azimuth_natural_origin)?|rectified_skew_orthomorphic_natural_origin)$/,
    (given) => ['omerc +no_uoff', oblique(given)],
  ],
  [/^krovak$/, krovak],
  [/^new_zealand_map_grid$/, 'nzmg'],
  [/^laborde_oblique_mercator$/, ({ alpha }) => ['labrd', { azi: alpha }]],
  [/^igac_plano_cartesiano$/, 'col_urban'],
  [
    /^(equidistant_cylindrical(_ellipsoidal)?|equirectangular|plate_carree)$/,
    (given) => ['eqc', trueAtParallel(given)],
  ],
  [/^(cylindrical_equal_area|behrmann)$/, (given) => ['cea', trueAtParallel(given)]],
  [/^polyconic$/, 'poly'],
  [/^(modified_)?azimuthal_equidistant$/, 'aeqd'],
  [/^equidistant_conic$/, 'eqdc'],
  [/^equal_earth$/, 'eqearth'],
  [/^sinusoidal$/, 'sinu'],
  [/^mollweide$/, 'moll'],
  [/^robinson$/, 'robin'],
  [/^miller_cylindrical$/, 'mill +R_A'],
  [/^orthographic$/, 'ortho'],
  [/^gnomonic$/, 'gnom'],
  [/^bonne$/, 'bonne'],
];

/** The newer form of the text, with one of the methods that proj4 reads rightly in it. */
const PLAIN_WKT2 =
  /^\s*(GEOGCRS|PROJCRS.*METHOD\["(Transverse Mercator|Lambert Conic Conformal \([12]SP\)|Albers Equal Area|Lambert Azimuthal Equal Area|Oblique Stereographic)")/s;

/** The name and the numbers of each element of one kind, in order. */
function elements(text: string, kind: string): { name: string; numbers: number[] }[] {
  return [...text.matchAll(new RegExp(String.raw`\b${kind}\s*\[\s*"([^"]*)"([-+\d\s.,e]*)`, 'gi'))].map(
    ([, name, numbers]) => ({ name, numbers: numbers.match(/[^\s,]*\d/g)?.map(Number) ?? [] }),
  );
}

function gridOf(text: string): string | undefined {
  const [a, rf] = elements(text, 'SPHEROID')[0]?.numbers ?? [];
  const [radians, metres = 1] = elements(text, 'UNIT').map(({ numbers }) => numbers[0]);
  const [meridian = 0] = elements(text, 'PRIMEM')[0]?.numbers ?? [];
  const degrees = Number(((radians * 180) / Math.PI).toFixed(10));
  // A few programs give the meridian of Paris in grads.
  const pm = Math.abs(meridian - 2.5969213) < 1e-6 ? meridian * 0.9 : meridian;
  const given: Parameters = { a, ...(rf ? { rf } : { b: a }), pm: pm || undefined };
  const [projection] = elements(text, 'PROJECTION');
  for (const { name, numbers } of elements(text, 'PARAMETER')) {
    const key = new Map(Object.entries(PARAMETERS)).get(name.toLowerCase());
    if (key === undefined) return undefined;
    given[key] = numbers[0] * (/^[xy]_0/.test(key) ? metres : /^l|alpha|gamma/.test(key) ? degrees : 1);
  }
  const method = projection ? METHODS.find(([names]) => names.test(projection.name.toLowerCase()))?.[1] : 'longlat';
  const [kind, changed] = (typeof method === 'string' ? [method] : method?.(given)) ?? [];
  const all = { ...given, ...changed, sphere: undefined, to_meter: projection ? metres : degrees };
  const written = Object.entries(all).filter(([, value]) => value !== undefined);
  if (!kind || !(a > 0) || !written.every(([, value]) => Number.isFinite(value))) return undefined;
  return `+proj=${kind} ${written.map(([key, value]) => `+${key}=${value}`).join(' ')}`;
}

export function isWktSystem(crs: string): boolean {
  return /^\s*\w+\s*\[\s*"/.test(crs);
}

export function readWktSystem(written: string): StatedSystem {
  // The system of the heights does not matter.
  const text = written
    .replace(/^\s*(COMPD_CS|COMPOUNDCRS)\s*\[\s*"[^"]*"\s*,\s*/i, '')
    .replace(/,\s*VERT(_?CS|CRS)\s*\[.*/is, '');
  const code = /(?:AUTHORITY|ID)\["(?:EPSG|ESRI)",\s*"?(\d+)"?\]\s*\]\s*$/i.exec(text)?.[1];
  const override = /EXTENSION\["PROJ4",\s*"([^"]+)"/.exec(text)?.[1];
  return {
    name: /"([^"]*)"/.exec(text)?.[1].replaceAll('_', ' ') ?? '',
    code: code === undefined ? undefined : Number(code),
    datumNames: elements(text, '(?:GEOGCS|(?:BASE)?GEOGCRS|DATUM)').map(({ name }) => name),
    shift: /TOWGS84\[([-+\d\s.,e]+)\]/i.exec(text)?.[1].replace(/\s/g, ''),
    grid:
      override ??
      (/^\s*(PROJCS|GEOGCS)/i.test(text)
        ? gridOf(text)
        : code === undefined && PLAIN_WKT2.test(text)
          ? text
          : undefined),
  };
}
