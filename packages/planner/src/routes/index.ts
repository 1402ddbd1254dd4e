export type { RouteOptions } from './options.ts';
export { plainStraightLinks } from './own-work.ts';
export { paidTwiceKm } from './paid-twice.ts';
export { type Routing, routeLinks, routingSentence } from './route-links.ts';
