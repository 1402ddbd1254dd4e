export { type ChoiceOptions, chooseSites, type SiteChoice } from './choose-sites.ts';
export { isChoiceStale } from './fingerprint.ts';
export { linkLoads } from './loads.ts';
export * from './outcomes.ts';
