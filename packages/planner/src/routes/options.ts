import type { CandidateOptions, CostBasis } from '@regraft/domain';

/** How `routeLinks` leaves the roads, and what it chooses and replaces. `nearest` and `maxLengthKm` are about the links across country. */
export interface RouteOptions extends Omit<CandidateOptions, 'siteIds'> {
  /** False to go round zones only, though the scenario has roads. */
  alongRoads?: boolean;
  /** Replaces the scenario's setting. Where that has none, 1.5. */
  offRoad?: number | 'never';
  /** Replaces the scenario's setting. */
  roadFactors?: Record<string, number>;
  /** A road that ends this near to another is joined to it. */
  snapMetres?: number;
  /** Choose which optional sites join, together with the junctions, as is best with no swaps. */
  chooseSites?: boolean;
  /** Also replace the straight links that have no cost, rule or column of their own. */
  replaceStraight?: boolean;
  /** False to cross country only between sites that a straight link joins already. */
  neighbours?: boolean;
  /** The later costs that junctions are chosen for. `worst` by default. */
  basis?: CostBasis;
}
