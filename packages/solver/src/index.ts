export { DualMatroid } from './dual.ts';
export { InvalidProblemError, NotABasisError, NumericRangeError, SolverError } from './errors.ts';
export type { Basis, Matroid } from './matroid.ts';
