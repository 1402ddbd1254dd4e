export * from './errors.ts';
export * from './limits.ts';
export * from './scenario.ts';
export * from './words.ts';
