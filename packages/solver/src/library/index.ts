export { type OverlapBound, solveByMatching, solveByReduction } from './reductions/by-intersection.ts';
export type { ProgressOptions } from './reductions/intersection.ts';
export { type ManyBases, manyBasesFrontier, solveManyBases } from './reductions/many-bases.ts';
