/** For the planner, and no part of `regraft/solver`. */
export type { Tried } from './networks.ts';
export { Recourse, type Response } from './recourse.ts';
export type { Standing } from './search.ts';
export * from './solve-futures.ts';
export { type Result, runHere, type Steps, type Task, taskRunner } from './tasks.ts';
export { greatestDivisor, sumOver } from './whole.ts';
