import { FACTOR_FIELDS, type Field, LINK_FIELDS, listFields, SITE_FIELDS, ZONE_FIELDS } from '@regraft/domain';
import type { LayerKind } from '../types.ts';

const FIELDS_OF = {
  sites: listFields(SITE_FIELDS),
  links: listFields(LINK_FIELDS),
  zones: [...listFields(ZONE_FIELDS), ...listFields(FACTOR_FIELDS)],
};

/** What a column can mean, besides a field of the model as it stands. */
const OTHER_LABELS = {
  id: 'Id',
  lat_lon: 'Latitude, longitude',
  lon_lat: 'Longitude, latitude',
  from: 'From site',
  to: 'To site',
  from_lon: 'From: longitude or X',
  from_lat: 'From: latitude or Y',
  to_lon: 'To: longitude or X',
  to_lat: 'To: latitude or Y',
  cost: 'Cost',
  length_m: 'Length in metres',
  length_mi: 'Length in miles',
  length_ft: 'Length in feet',
  factor: 'Factor on every rate',
  road_class: 'Class of road',
  wkt: 'Geometry',
} as const;

const FIELDS = Object.values(FIELDS_OF).flat();

export type Role = keyof typeof OTHER_LABELS | (typeof FIELDS)[number]['column'];

export const ROLE_LABELS = {
  ...OTHER_LABELS,
  ...Object.fromEntries(FIELDS.map(({ column, label }) => [column, label])),
} as Record<Role, string>;

export function fieldOfRole(role: Role): Field | undefined {
  return FIELDS.find(({ column }) => column === role);
}

/** In order of preference, each with the units in a km. */
export const LENGTH_ROLES = [
  ['length_km', 1],
  ['length_m', 1000],
  ['length_mi', 1 / 1.609344],
  ['length_ft', 1000 / 0.3048],
] as const satisfies [Role, number][];

export const END_POSITION_ROLES = ['from_lon', 'from_lat', 'to_lon', 'to_lat'] as const satisfies Role[];

const rolesOf = (fields: typeof FIELDS): Role[] => fields.map(({ column }) => column);

export const COST_ROLES = rolesOf(FIELDS_OF.links.filter(({ kind }) => kind === 'money'));

export const ROLES_OF: Record<LayerKind, readonly Role[]> = {
  sites: ['id', ...rolesOf(FIELDS_OF.sites), 'lat_lon', 'lon_lat', 'wkt'],
  links: [
    'id',
    'from',
    'to',
    ...rolesOf(FIELDS_OF.links),
    'length_m',
    'length_mi',
    'length_ft',
    ...END_POSITION_ROLES,
    'wkt',
  ],
  zones: ['id', 'factor', ...rolesOf(FIELDS_OF.zones), 'wkt'],
  roads: ['road_class', 'wkt'],
  costs: ['id', ...COST_ROLES],
};

export function isRole(text: string): text is Role {
  return Object.hasOwn(ROLE_LABELS, text);
}
