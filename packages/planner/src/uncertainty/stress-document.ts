import type { CostBasis, PricedNetwork, Scenario } from '@regraft/domain';
import { flagged } from './links.ts';
import type { StressResult, StressRow, StressSettings } from './stress.ts';

type RowDocument = Omit<StressRow, 'now' | 'changes' | 'totals'> & {
  /** The links that were dropped or added in any draw, with the share of the draws. */
  links: { id: string; change: 'dropped' | 'added'; share: number }[];
};

export interface StressDocument extends StressSettings {
  basis: CostBasis;
  currency: string;
  rows: RowDocument[];
  ordinary: RowDocument;
  warnings: string[];
}

export function stressDocument(
  { links, settings }: Scenario,
  network: PricedNetwork,
  result: StressResult,
): StressDocument {
  const named = ({ now, changes, totals: _, ...figures }: StressRow): RowDocument => ({
    ...figures,
    links: flagged(changes).map((link) => ({
      id: links[link].id,
      change: now[link] ? 'dropped' : 'added',
      share: changes[link] / result.draws,
    })),
  });
  return {
    ...result,
    currency: settings.currency,
    rows: result.rows.map(named),
    ordinary: named(result.ordinary),
    warnings: [...network.warnings, ...result.warnings].map(({ message }) => message),
  };
}
