/** The names that columns have in the field. They are written as keys: lower case, with the words run together. */
import type { LayerKind } from '../types.ts';
import { fieldOfRole, type Role } from './roles.ts';

/** Every way to take one of each list, in order: `combine('a b', 'x')` gives `ax bx`. A `_` stands for nothing. */
function combine(...lists: string[]): string {
  const words = lists.map((list) => list.split(' ').map((word) => (word === '_' ? '' : word)));
  return words.reduce((heads, tails) => heads.flatMap((head) => tails.map((tail) => head + tail))).join(' ');
}

function eitherOrder(first: string, second: string): string {
  return `${combine(first, second)} ${combine(second, first)}`;
}

const LON = 'lon longitude lng long longitud longitudine laengengrad langengrad 经度 経度 долгота';
const LAT = 'lat latitude latitud latitudine breitengrad 纬度 緯度 широта';
const COST = 'cost costs price';
const LENGTH = 'length len distance dist longueur lange laenge';
const FACTOR = 'factor multiplier mult';
const SERIAL = 'uid uuid fid objectid gid ogcfid osmid no nr';
const LINK = 'link edge line pipe cable branch segment arc';
const SITE = 'site node bus vertex point station junction';

function axisNames(degrees: string, letter: string, projected: string): string {
  const lettered = `${letter}deg ${letter} ${eitherOrder(letter, 'coord coordinate point pos position utm centroid')}`;
  return `${degrees} ${eitherOrder(degrees, 'deg dd decimal wgs84')} ${lettered} ${projected}`;
}

function endAxisNames(ends: string, digit: string, axis: string): string {
  return `${eitherOrder(ends, axis)} ${combine(axis, digit)}`;
}

/** The better a name says the role, the earlier it stands. */
export function roleNames(role: Role, kind: LayerKind): string[] {
  return `${role.replace('_', '')} ${otherNames(role, kind)}`.trim().split(' ');
}

function otherNames(role: Role, kind: LayerKind): string {
  switch (role) {
    case 'id':
      if (kind === 'sites') return `${combine(SITE, 'id code')} identifier code ${SITE} ${SERIAL}`;
      if (kind === 'zones') return `zoneid ${SERIAL}`;
      return `${combine(LINK, 'id')} identifier ${LINK} name ${combine(LINK, 'name')} code ${SERIAL}`;
    case 'name': {
      const place = kind === 'zones' ? 'zone' : 'village settlement town city place locality community';
      return `${combine(`${SITE} ${place}`, 'name')} label title nom nombre nome naam ${place} ort localite`;
    }
    case 'road_class':
      return 'highway fclass roadtype class classification category type';
    case 'lon':
      return axisNames(LON, 'x', 'easting eastings utme utmeasting rechtswert east');
    case 'lat':
      return axisNames(LAT, 'y', 'northing northings utmn utmnorthing hochwert north');
    case 'lat_lon':
      return `${combine('lat latitude', 'lon lng long longitude')} coordinates coords gps geopoint location position`;
    case 'lon_lat':
      return `${combine('lon lng long longitude', 'lat latitude')} xy pos`;
    case 'from_lon':
      return endAxisNames('from start source origin', '1', 'lon lng long longitude x');
    case 'from_lat':
      return endAxisNames('from start source origin', '1', 'lat latitude y');
    case 'to_lon':
      return endAxisNames('to end target destination dest', '2', 'lon lng long longitude x');
    case 'to_lat':
      return endAxisNames('to end target destination dest', '2', 'lat latitude y');
    case 'cost':
      return `${eitherOrder(COST, 'actual real realised realized later')} ${COST} actual amount value`;
    case 'cost_now':
      return `${eitherOrder(COST, 'now today initial build construction current')} capex ${COST} kosten cout costo`;
    case 'cost_low':
      return laterCostNames('low min lower lo minimum best bestcase');
    case 'cost_high':
      return laterCostNames('high max upper hi maximum worst worstcase');
    case 'cost_expected':
      // A shapefile cuts names to ten characters.
      return `costexpec ${laterCostNames('expected exp mean likely')}`;
    case 'cost_add':
      return `${eitherOrder(COST, 'add')} costtoadd costtoaddlater`;
    case 'cost_drop':
      return `${eitherOrder(COST, 'drop remove removal retire')} costtodrop costtodroplater`;
    case 'now':
    case 'later':
      return eitherOrder('rule', role);
    case 'length_km':
      return `${eitherOrder(LENGTH, 'km kms kilometres kilometers')} km`;
    case 'length_m':
      return combine(LENGTH, 'm metres meters metre meter');
    case 'length_mi':
      return `${combine(LENGTH, 'mi miles')} miles`;
    case 'length_ft':
      return combine(LENGTH, 'ft feet');
    case 'factor':
      return `${FACTOR} ${combine('cost rate', FACTOR)}`;
    case 'factor_now':
    case 'factor_low':
    case 'factor_high':
    case 'factor_add':
    case 'factor_drop': {
      const rate = role.slice('factor_'.length);
      return `${eitherOrder(FACTOR, rate)} factor${rate.slice(0, 3)} ${rate}`;
    }
    case 'wkt':
      return 'geometry geom thegeom shape ewkt wktgeom wktgeometry geometrywkt geomwkt';
    default:
      return fieldOfRole(role)?.aliases ?? '';
  }
}

function laterCostNames(bounds: string): string {
  return `${eitherOrder(COST, bounds)} ${combine('later latercost costlater future futurecost', bounds)} ${bounds.split(' ')[0]}`;
}

/** Pairs that say "link" by themselves. Both columns must be there: `source` alone is where the data came from. */
export function endNames(): [from: string, to: string][] {
  const nouns = 'id node nodeid site siteid bus busid vertex junction point station name nodename sitename city';
  const directed = ['from to', 'source target', 'source destination', 'origin destination', 'src dst', 'src dest'];
  const numbered = ['0 1', '1 2', 'a b', 'a z', 'i j'];
  const pairs = (list: string[], build: (end: string) => string): [string, string][] =>
    list.flatMap((pair) => {
      const [from, to] = pair.split(' ').map((end) => build(end).split(' '));
      return from.map((name, i): [string, string] => [name, to[i]]);
    });
  return [
    ...pairs([...directed, 'von nach', 'von bis', 'desde hasta', 'origen destino', 'origine destination'], String),
    ...pairs([...directed, 'start end', 'upstream downstream', 'f t', 'hv lv'], (end) => eitherOrder(end, nouns)),
    ...pairs(numbered, (end) => eitherOrder(`${SITE} end id city`, end)),
  ];
}

/** Pairs that mean the ends of links only in a table that holds no points. */
export const VAGUE_END_NAMES: [from: string, to: string][] = [
  ['start', 'end'],
  ['u', 'v'],
  ['tail', 'head'],
  ['de', 'a'],
  ['de', 'vers'],
  ['de', 'para'],
  ['van', 'naar'],
  ['parent', 'child'],
];

export const LON_WORDS = ['longitude', 'lon', 'lng'];
export const LAT_WORDS = ['latitude', 'lat'];
export const UNITLESS_LENGTHS = ['length', 'distance', 'dist', 'len'];
