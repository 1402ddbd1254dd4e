import { type CostBasis, type Edit, priceNetwork, type Scenario } from '@regraft/domain';
import { chooseSites, describeChoiceGap, describeOutcomes, forceSite, type SiteVerdict } from '@regraft/planner';
import { inSteps, serve } from './thread.ts';

type Progress = (fraction: number) => void;

/** The scenario is JSON, which crosses threads several times faster than that many small objects do. */
const chooser = {
  choose(text: string, swaps: number, basis: CostBasis, onProgress: Progress): { edit: Edit; sentence: string } {
    const before: Scenario = JSON.parse(text);
    const options = { basis, onProgress: inSteps(onProgress) };
    const { edit, gap, scenario, network } = chooseSites(before, priceNetwork(before), swaps, options);
    const outcome = describeOutcomes(scenario, network) ?? 'The junctions are chosen';
    return { edit, sentence: `${outcome}. That is ${describeChoiceGap(gap)}.` };
  },

  force(text: string, siteId: string, swaps: number, basis: CostBasis, onProgress: Progress): SiteVerdict {
    const scenario: Scenario = JSON.parse(text);
    return forceSite(scenario, priceNetwork(scenario), siteId, swaps, { basis, onProgress: inSteps(onProgress) });
  },
};

export type Chooser = typeof chooser;

serve(chooser);
