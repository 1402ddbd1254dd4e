export * from './budgets.ts';
export { type FutureDocument, type FuturesDocument, futuresDocument, verifyFutures } from './document.ts';
export { DRAW_DEFAULTS, type Draw, drawFutures } from './draw.ts';
export { futuresExport, futuresWarnings, planAcross, planIn } from './export.ts';
export * from './limits.ts';
export { CRITERIA, type Criterion } from './model.ts';
export type { FutureOutcome, FuturesPlan } from './plan.ts';
export { type FuturesAnswer, type FuturesRequest, planFutures, RIVALS, type Rival, type RivalKind } from './search.ts';
export * from './summary.ts';
