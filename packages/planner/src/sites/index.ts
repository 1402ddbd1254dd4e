export { type ChoiceOptions, chooseSites, type SiteChoice } from './choose-sites.ts';
export { isChoiceStale } from './fingerprint.ts';
export * from './force-site.ts';
export { dependsOnJoins, repriced, withJoinsOf } from './joins.ts';
export { linkLoads } from './loads.ts';
export { atMeanPrices } from './mean-prices.ts';
export * from './outcomes.ts';
export { withJoins } from './site-problem.ts';
export * from './site-summary.ts';
