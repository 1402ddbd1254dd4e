import { type CostBasis, priceNetwork, type Scenario } from '@regraft/domain';
import { chooseSites, forceSite, type SiteChoice, type SiteVerdict } from '@regraft/planner';
import { inSteps, serve } from './thread.ts';

type Progress = (fraction: number) => void;

/** The scenario is JSON, which crosses threads several times faster than that many small objects do. */
const chooser = {
  choose(text: string, swaps: number, basis: CostBasis, onProgress: Progress): Pick<SiteChoice, 'edit' | 'gap'> {
    const scenario: Scenario = JSON.parse(text);
    const { edit, gap } = chooseSites(scenario, priceNetwork(scenario), swaps, {
      basis,
      onProgress: inSteps(onProgress),
    });
    return { edit, gap };
  },

  force(text: string, siteId: string, swaps: number, basis: CostBasis, onProgress: Progress): SiteVerdict {
    const scenario: Scenario = JSON.parse(text);
    return forceSite(scenario, priceNetwork(scenario), siteId, swaps, { basis, onProgress: inSteps(onProgress) });
  },
};

export type Chooser = typeof chooser;

serve(chooser);
