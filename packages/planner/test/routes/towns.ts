import { amountToNumber, applyEdit, createScenario, linkLengthKm, packRoads, priceNetwork } from '@regraft/domain';
import { solveFrontier, solvePlan } from '../../src/index.ts';
import { routeLinks } from '../../src/routes/index.ts';

/** A metre costs 1 now and 1 later. */
export function town({ sites, roads, zones = [], links = [], settings = {} }) {
  const lines = roads?.map((road) => (Array.isArray(road) ? { points: road } : road));
  return createScenario({
    settings: { coordinates: 'flat', rates: { now: 1000, low: 1000, high: 1000, add: 0 }, ...settings },
    sites: Object.entries(sites).map(([id, [lon, lat, more]]) => ({ id, lon, lat, ...more })),
    links,
    zones,
    roads: lines && packRoads(lines, settings.coordinates ?? 'flat'),
  });
}

export function box(id, [west, south, east, north], more) {
  const ring = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
  return { id, polygons: [[ring]], factors: {}, ...more };
}

export function routed(scenario, options) {
  return applyEdit(scenario, routeLinks(scenario, options).edit).scenario;
}

export function planOf(scenario, swaps = 0) {
  const plan = solvePlan(solveFrontier(priceNetwork(scenario), 'worst'), { swaps });
  const metres = (links) =>
    links.reduce((sum, isIn, i) => sum + isIn * 1000 * linkLengthKm(scenario, scenario.links[i]), 0);
  return { ...plan, total: amountToNumber(plan.total), metres: metres(plan.now), metresLater: metres(plan.later) };
}
