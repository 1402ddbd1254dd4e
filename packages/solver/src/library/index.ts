export type { Group } from './group-tree.ts';
export { createMatroid } from './instance/read-matroid.ts';
export type {
  Costed,
  DistancePenalty,
  InfeasibleAnswer,
  Instance,
  InstanceAnswer,
  InstanceOptions,
  LimitAnswer,
  MatroidSpec,
  Method,
  OptimalAnswer,
  OverlapSpec,
  PolymatroidSpec,
  StructureSpec,
} from './instance/types.ts';
export { type IntersectionAnswer, type IntersectionInstance, intersectMatroids } from './intersect-matroids.ts';
export { type Breakpoint, type OverlapFrontier, type OverlapRow, overlapFrontier } from './overlap-frontier.ts';
export { type OverlapBound, solveByMatching, solveByReduction } from './reductions/by-intersection.ts';
export type { ProgressOptions } from './reductions/intersection.ts';
export { type ManyBases, manyBasesFrontier, solveManyBases } from './reductions/many-bases.ts';
export { solveInstance, verifyAnswer } from './solve-instance.ts';
