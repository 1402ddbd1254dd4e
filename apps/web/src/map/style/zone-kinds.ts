import { type Zone, zoneFactors } from '@regraft/domain';

export interface ZoneKind {
  label: string;
  colour: string;
  /** For its name on the map. */
  ink: string;
}

export const ZONE_KINDS = {
  blocked: { label: 'Blocked', colour: '#dc2626', ink: '#b91c1c' },
  building: { label: 'Dearer to build in', colour: '#b7791f', ink: '#854d0e' },
  later: { label: 'Dearer later', colour: '#8b5cf6', ink: '#6d28d9' },
  both: { label: 'Dearer now and later', colour: '#d9469b', ink: '#a21c6b' },
  cheaper: { label: 'Cheaper', colour: '#0d9488', ink: '#0f766e' },
  idle: { label: 'Zone that changes no cost', colour: '#8a94a3', ink: '#566173' },
} satisfies Record<string, ZoneKind>;

/** By what the zone does to a link inside it. */
export function zoneKindOf(zone: Zone): ZoneKind {
  if (zone.blocked) return ZONE_KINDS.blocked;
  const { now, low, high, add, drop } = zoneFactors([zone]);
  const isDearerLater = Math.max(low, high, drop) > 1;
  if (now > 1) return isDearerLater ? ZONE_KINDS.both : ZONE_KINDS.building;
  if (isDearerLater || add > 1) return ZONE_KINDS.later;
  return Math.min(now, low, high, add, drop) < 1 ? ZONE_KINDS.cheaper : ZONE_KINDS.idle;
}
