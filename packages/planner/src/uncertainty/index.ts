export { type Arrivals, zoneAtHigh } from './arrivals.ts';
export * from './backup.ts';
export * from './bounded.ts';
export { DISTRIBUTION_LABELS, DISTRIBUTIONS, type Distribution } from './draws.ts';
export { networkAfter, unknownZoneIssue, zonesCalled } from './events.ts';
export {
  ARRIVED_LABEL,
  builtIdsOf,
  type FurtherSwap,
  furtherSwaps,
  type Recovery,
  type RecoveryDocument,
  type RecoveryRequest,
  recover,
  recoveryDocument,
  swapsOf,
} from './recovery.ts';
export type { Statistics } from './statistics.ts';
export * from './stress.ts';
export * from './stress-document.ts';
export * from './tables.ts';
export * from './why.ts';
