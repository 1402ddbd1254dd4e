export { checkStagedBound } from '../checker/staged-bound.ts';
export { reachable } from './pricing.ts';
export type { StagedProblem, StagedProof } from './problem.ts';
export { defaultStagedSteps, type StagedAnswer, type StagedOptions, solveStaged } from './solve-staged.ts';
