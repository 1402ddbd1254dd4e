/** Choosing which sites to connect. The job outlives the panels that show it. */
import { describeIssue, isJunction, type PricedNetwork, type Scenario, type Site, type Warning } from '@regraft/domain';
import { isChoiceStale, type SiteVerdict } from '@regraft/planner';
import type { Chooser } from '../backend/sites-worker.ts';
import { Thread } from '../backend/thread.ts';
import { createJob, type Work } from '../ui/job.ts';
import { toast } from '../ui/toasts.ts';
import { edit } from './editing.ts';
import { planAlike, setBudget } from './planning.ts';
import { useWorkspace, type Workspace } from './workspace.ts';

const thread = new Thread<Chooser>(
  () => new Worker(new URL('../backend/sites-worker.ts', import.meta.url), { type: 'module' }),
);

export const useChoosing = createJob<void>();

/** The budget that sites are chosen for, unless another is given. The slider may end below it. */
export function choiceBudget({ scenario, wantedBudget, budget }: Workspace): number {
  return wantedBudget ?? scenario.settings.chosenFor?.swaps ?? budget;
}

/** One step of undo, which takes back the pin too. */
export function chooseSitesNow(pinned?: Site): void {
  const state = useWorkspace.getState();
  const { scenario, basis } = state;
  const swaps = choiceBudget(state);
  const asked = pinned
    ? { ...scenario, sites: scenario.sites.map((site) => (site.id === pinned.id ? pinned : site)) }
    : scenario;
  void useChoosing.getState().run(async (work) => {
    const choice = await thread
      .run((chooser, onProgress) => chooser.choose(JSON.stringify(asked), swaps, basis, onProgress), work)
      .finally(() => thread.release());
    if (!planAlike(useWorkspace.getState().scenario, scenario))
      throw new Error('The network changed meanwhile. Choose again.');
    const update = [...(choice.edit.sites?.update ?? []), ...(pinned ? [pinned] : [])];
    const [issue] = edit({ ...choice.edit, sites: { update } }, 'Choose sites');
    if (issue) throw new Error(describeIssue(issue));
    setBudget(swaps);
    toast(choice.sentence);
  });
}

export function tryForcing(siteId: string, work: Work): Promise<SiteVerdict> {
  const state = useWorkspace.getState();
  const text = JSON.stringify(state.scenario);
  return thread
    .run((chooser, onProgress) => chooser.force(text, siteId, choiceBudget(state), state.basis, onProgress), work)
    .finally(() => thread.release());
}

const STALE: Warning = {
  code: 'stale-choice',
  message: 'The network or its costs have changed since the sites were chosen. Another choice may now be cheaper.',
};

/** Telling takes a pass over every link, and each step of the slider asks. */
const staleness = new WeakMap<Scenario, { network: PricedNetwork; isStale: boolean }>();

export function staleChoiceWarning({ shown }: Workspace): Warning | undefined {
  if (!shown?.network.alone) return undefined;
  const { scenario, network } = shown;
  if (staleness.get(scenario)?.network !== network)
    staleness.set(scenario, { network, isStale: isChoiceStale(scenario, network) });
  return staleness.get(scenario)?.isStale ? STALE : undefined;
}

export function hasOptionalSites({ sites, settings }: Scenario): boolean {
  return (
    settings.alone !== undefined ||
    sites.some((site) => (site.aloneNow ?? site.aloneLater) !== undefined && !isJunction(site))
  );
}
