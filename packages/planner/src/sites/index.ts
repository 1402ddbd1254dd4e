export { type ChoiceOptions, chooseSites, type SiteChoice } from './choose-sites.ts';
export { isChoiceStale } from './fingerprint.ts';
export * from './force-site.ts';
export { dependsOnJoins, withJoinsOf } from './joins.ts';
export { linkLoads } from './loads.ts';
export * from './outcomes.ts';
export { withJoins } from './site-problem.ts';
export * from './site-summary.ts';
