export { linkLoads } from './loads.ts';
export * from './outcomes.ts';
