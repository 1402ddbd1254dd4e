export * from './build-order.ts';
export * from './cross-check.ts';
export * from './document.ts';
export * from './inspection.ts';
export * from './plan.ts';
export { isProven, type ProvenPlan, provePlan, solvePlan } from './proof.ts';
export * from './solution.ts';
export * from './summary.ts';
export { verifyPlan } from './verify.ts';
