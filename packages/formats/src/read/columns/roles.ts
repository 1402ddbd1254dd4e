import { COST_COLUMNS, type CostField, type RateKind } from '@regraft/domain';
import type { LayerKind } from '../types.ts';

/** What a column can mean. The canonical columns are roles of the same name. */
export const ROLE_LABELS = {
  id: 'Id',
  name: 'Name',
  lon: 'Longitude or X',
  lat: 'Latitude or Y',
  lat_lon: 'Latitude, longitude',
  lon_lat: 'Longitude, latitude',
  joins: 'Joins now or later',
  from: 'From site',
  to: 'To site',
  from_lon: 'From: longitude or X',
  from_lat: 'From: latitude or Y',
  to_lon: 'To: longitude or X',
  to_lat: 'To: latitude or Y',
  cost: 'Cost',
  cost_now: 'Cost now',
  cost_low: 'Later cost, low',
  cost_high: 'Later cost, high',
  cost_expected: 'Later cost, expected',
  cost_add: 'Cost to add later',
  cost_drop: 'Cost to drop later',
  now: 'Rule now',
  later: 'Rule later',
  existing: 'Existing',
  length_km: 'Length in km',
  length_m: 'Length in metres',
  length_mi: 'Length in miles',
  length_ft: 'Length in feet',
  factor: 'Factor on every rate',
  factor_now: 'Factor now',
  factor_low: 'Factor later, low',
  factor_high: 'Factor later, high',
  factor_add: 'Factor to add',
  factor_drop: 'Factor to drop',
  wkt: 'Geometry',
} as const;

export type Role = keyof typeof ROLE_LABELS;

export const COST_ROLES = COST_COLUMNS as Record<CostField, Role>;

export const FACTOR_ROLES = {
  now: 'factor_now',
  low: 'factor_low',
  high: 'factor_high',
  add: 'factor_add',
  drop: 'factor_drop',
} as const satisfies Record<RateKind, Role>;

/** In order of preference, each with the units in a km. */
export const LENGTH_ROLES = [
  ['length_km', 1],
  ['length_m', 1000],
  ['length_mi', 1 / 1.609344],
  ['length_ft', 1000 / 0.3048],
] as const satisfies [Role, number][];

export const END_POSITION_ROLES = ['from_lon', 'from_lat', 'to_lon', 'to_lat'] as const satisfies Role[];

const COSTS = ['cost_now', 'cost_low', 'cost_high', 'cost_expected', 'cost_add', 'cost_drop'] as const;
const LENGTHS = ['length_km', 'length_m', 'length_mi', 'length_ft'] as const;

export const ROLES_OF: Record<LayerKind, readonly Role[]> = {
  sites: ['id', 'name', 'lon', 'lat', 'lat_lon', 'lon_lat', 'joins', 'wkt'],
  links: ['id', 'from', 'to', ...COSTS, 'now', 'later', 'existing', ...LENGTHS, ...END_POSITION_ROLES, 'wkt'],
  zones: ['id', 'name', 'factor', 'factor_now', 'factor_low', 'factor_high', 'factor_add', 'factor_drop', 'wkt'],
  costs: ['id', ...COSTS],
};

export function isRole(text: string): text is Role {
  return Object.hasOwn(ROLE_LABELS, text);
}
