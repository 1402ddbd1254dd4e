/** Writes the table of datums from PROJ's copy of the EPSG dataset. Needs `sqlite3`, and the path of `proj.db` if it is not Debian's. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { nameKey } from '../../packages/formats/src/read/crs/wkt.ts';

type Vector = [number, number, number];

interface Helmert {
  source: number;
  target: number;
  method: string;
  accuracy: number | null;
  /** West, south, east, north. */
  area: string;
  /** In metres, radians and parts of one. */
  move: string;
  turn: string;
  scale: number;
  pivot: string;
}

const WGS84 = 6326;
const ARC_SECONDS = 648_000 / Math.PI;
const database = process.argv[2] ?? '/usr/share/proj/proj.db';

function query<Row>(sql: string): Row[] {
  return JSON.parse(execFileSync('sqlite3', ['-json', '-readonly', database, sql], { maxBuffer: 1 << 26 }).toString());
}

function inBaseUnit(column: string, unit: string): string {
  return `ifnull(${column} * (select conv_factor from unit_of_measure where code = ${unit}_uom_code), 0)`;
}

function vector(letter: string, unit: string): string {
  return `json_array(${['x', 'y', 'z'].map((axis) => inBaseUnit(letter + axis, unit))})`;
}

const BETWEEN_DATUMS = `
  join geodetic_crs s on s.auth_name = source_crs_auth_name and s.code = source_crs_code
  join geodetic_crs t on t.auth_name = target_crs_auth_name and t.code = target_crs_code`;

const helmerts = query<Helmert>(`
  select s.datum_code source, t.datum_code target, method_name method, accuracy,
    json_array(west_lon, south_lat, east_lon, north_lat) area, ${vector('t', 'translation')} move,
    ${vector('r', 'rotation')} turn, ${inBaseUnit('scale_difference', 'scale_difference')} scale, ${vector('p', 'pivot')} pivot
  from helmert_transformation h ${BETWEEN_DATUMS}
  join usage u on object_table_name = 'helmert_transformation' and object_auth_name = 'EPSG' and object_code = h.code
  join extent e on e.auth_name = extent_auth_name and e.code = extent_code
  where h.auth_name = 'EPSG' and not h.deprecated and method_name not like 'Time%' and h.code not in
    (select superseded_code from supersession where replacement_table_name = 'helmert_transformation' and same_source_target_crs)
  order by h.code`);

/** Datums that differ from another only in their prime meridian. */
const greenwichTwins = query<{ source: number; target: number }>(`
  select s.datum_code source, t.datum_code target from other_transformation o ${BETWEEN_DATUMS}
  join geodetic_datum d on d.auth_name = 'EPSG' and d.code = s.datum_code
  where o.auth_name = 'EPSG' and method_name = 'Longitude rotation' and not o.deprecated and prime_meridian_code != 8901`);

const systems = query<{ datum: number; code: number; name: string; datumName: string }>(`
  select datum_code datum, s.code, s.name, d.name datumName
  from geodetic_crs s join geodetic_datum d on d.auth_name = datum_auth_name and d.code = datum_code
  where s.auth_name = 'EPSG' and type like 'geographic%' and not s.deprecated order by datum_code, s.code`);

const esriNames = query<{ kind: string; code: number; name: string }>(`
  select table_name kind, code, alt_name name from alias_name
  where source = 'ESRI' and auth_name = 'EPSG' and table_name like 'geodetic%'`);

/** As PROJ's `towgs84` has them: the position vector's metres, arc seconds and parts per million. */
function parametersOf({ method, scale, ...helmert }: Helmert): number[] {
  const [move, written, [x, y, z]] = [helmert.move, helmert.turn, helmert.pivot].map(
    (text): Vector => JSON.parse(text),
  );
  const [rx, ry, rz] = written.map((angle) => (/Coordinate Frame|\(CF/.test(method) ? -angle : angle));
  // A turn about a pivot is the same turn about the earth's centre, and a move.
  const drift = [scale * x - rz * y + ry * z, rz * x + scale * y - rx * z, -ry * x + rx * y + scale * z];
  return [...move.map((metres, i) => metres - drift[i]), ...[rx, ry, rz].map((r) => r * ARC_SECONDS), scale * 1e6];
}

/** How many metres each of today's datums may lie off WGS 84, where the dataset takes the two to be the same. */
const likeWgs84 = new Map<number, number>([
  ...helmerts
    .filter((helmert) => helmert.target === WGS84 && parametersOf(helmert).every((value) => value === 0))
    .map(({ source, accuracy }): [number, number] => [source, accuracy ?? 999]),
  [WGS84, 0],
]);

function shiftsOf(datum: number): string[] {
  const shiftsVia = (isNear: (other: number) => boolean): string[] =>
    helmerts.flatMap((helmert) => {
      const { source, target, accuracy, area } = helmert;
      const [other, sign] = source === datum ? [target, 1] : [source, -1];
      if ((source !== datum && target !== datum) || !isNear(other)) return [];
      const parameters = parametersOf(helmert).map((value) => Number((sign * value).toFixed(4)));
      const metres = Number(((accuracy ?? 999) + (likeWgs84.get(other) ?? 0)).toFixed(2));
      return [
        `${metres} ${JSON.parse(area)} ${parameters.slice(3).some(Boolean) ? parameters : parameters.slice(0, 3)}`,
      ];
    });
  if (datum === WGS84) return ['0 -180,-90,180,90 0,0,0'];
  const direct = shiftsVia((other) => other === WGS84);
  const shifts = direct.length > 0 ? direct : shiftsVia((other) => likeWgs84.has(other));
  const twin = greenwichTwins.find(({ source }) => source === datum);
  return twin ? shiftsOf(twin.target) : [...new Set(shifts)];
}

const lines = [...new Set(systems.map(({ datum }) => datum))].map((datum) => {
  const own = systems.filter((system) => system.datum === datum);
  const codes = own.map(({ code }) => code);
  const aliases = esriNames.filter(({ kind, code }) => (kind === 'geodetic_crs' ? codes : [datum]).includes(code));
  const names = [...[...own, ...aliases].map(({ name }) => name), own[0].datumName];
  return [codes.join(' '), [...new Set(names.map(nameKey))].join(' '), ...shiftsOf(datum)].join('|');
});
const [{ value: version }] = query<{ value: string }>("select value from metadata where key = 'EPSG.VERSION'");
writeFileSync(
  new URL('../../packages/formats/src/read/crs/datum-table.ts', import.meta.url),
  `/**
 * Written by scripts/crs/make-datums.ts from the EPSG dataset ${version} (© IOGP), with the names that Esri uses.
 * A line is one datum: the codes of its geographic systems | the keys of its names | each of its shifts to WGS 84.
 * A shift is its accuracy in metres, its area (west, south, east, north) and its parameters as in \`towgs84\`.
 */
export const DATUM_TABLE: string = \`${lines.join('\n')}\`;
`,
);
