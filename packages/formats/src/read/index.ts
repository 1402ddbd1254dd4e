export { ROLE_LABELS, ROLES_OF, type Role } from './columns/roles.ts';
export { futuresIn, withFutures } from './futures-table.ts';
export { type ImportMode, importTarget, type Merge, type MergeOptions, mergeImport } from './merge/merge-import.ts';
export { enforceFileSize } from './open/file-size.ts';
export { type CostTable, readCosts } from './read-costs.ts';
export { readFutures } from './read-futures.ts';
export { examineFiles, readNetwork } from './read-network.ts';
export * from './types.ts';
