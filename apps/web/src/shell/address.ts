/** The web address holds the scenario and what is on show, so that a reload or a shared link finds the same plan. */
import { BASES } from '@regraft/domain';
import { CRITERIA } from '@regraft/planner';
import { activeCurve } from '../state/planner-loop.ts';
import { type Outlook, openScenario } from '../state/sync/session.ts';
import { useWorkspace, type Workspace } from '../state/workspace.ts';
import { attempt } from '../ui/attempt.ts';

/** Browsers refuse a page that changes its address too often, as a dragged slider would. */
const WRITES_PER_SPELL = 6;
const SPELL_MS = 2000;

export function readAddress(): { scenarioId: string | null; outlook: Outlook } {
  const query = new URLSearchParams(location.search);
  const budget = query.get('budget') ?? '';
  const outlook: Outlook = {
    wantedBudget: /^\d+$/.test(budget) ? Number(budget) : undefined,
    basis: BASES.find((basis) => basis === query.get('basis')) ?? 'worst',
    curveId: query.get('curve') ?? undefined,
    criterion: CRITERIA.find((criterion) => criterion === query.get('futures')),
    view: query.get('view') === 'compare' ? 'compare' : 'map',
  };
  return { scenarioId: query.get('scenario'), outlook };
}

function addressOf(state: Workspace): string {
  const { scenarioId = '', wantedBudget, basis, view, curveId = '' } = state;
  const query = new URLSearchParams({ scenario: scenarioId });
  if (activeCurve(state)) query.set('curve', curveId);
  else if (wantedBudget !== undefined) query.set('budget', String(wantedBudget));
  if (basis !== 'worst') query.set('basis', basis);
  if (state.criterion) query.set('futures', state.criterion);
  if (view !== 'map') query.set('view', view);
  return `?${query}`;
}

/** Call it once a scenario is open. */
export function followAddress(): void {
  let writes = 0;
  let openId = useWorkspace.getState().scenarioId;

  function write(): void {
    const state = useWorkspace.getState();
    const title = `${state.scenario.name} · Regraft`;
    if (document.title !== title) document.title = title;
    const address = addressOf(state);
    const isAnother = state.scenarioId !== openId;
    openId = state.scenarioId;
    if (address === location.search) return;
    const written = readAddress();
    // Another scenario or view is a step of its own, so that Back returns from it.
    if (
      isAnother ? written.scenarioId !== openId : written.scenarioId === openId && written.outlook.view !== state.view
    )
      history.pushState(null, '', address);
    else if (writes++ < WRITES_PER_SPELL) history.replaceState(null, '', address);
  }

  write();
  useWorkspace.subscribe(write);
  setInterval(() => {
    const isBehind = writes > WRITES_PER_SPELL;
    writes = 0;
    if (isBehind) write();
  }, SPELL_MS);
  window.addEventListener('popstate', () => {
    const { scenarioId, outlook } = readAddress();
    if (scenarioId === openId) useWorkspace.setState(outlook);
    else if (scenarioId) void attempt(() => openScenario(scenarioId, outlook));
  });
}
