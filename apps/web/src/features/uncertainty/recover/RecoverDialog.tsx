import { counted, knownIndex } from '@regraft/domain';
import { toCsv } from '@regraft/formats/write';
import { chosenIds, networkAfter } from '@regraft/planner';
import type { RequestOf } from '@regraft/planner/questions';
import type { SavedPlanSummary } from '@regraft/server/api';
import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { answerExports, fileItem } from '../../../parts/exports.ts';
import { type Presentation, QuestionDialog } from '../../../parts/QuestionDialog.tsx';
import { type Answered, useLiveAnswer } from '../../../state/answers.ts';
import { fetchPlan, listPlans } from '../../../state/sync/versions.ts';
import { useWorkspace } from '../../../state/workspace.ts';
import { attempt } from '../../../ui/attempt.ts';
import { NumberField } from '../../../ui/Field.tsx';
import { SelectField } from '../../../ui/SelectField.tsx';
import { commitCount } from '../counts.ts';
import { recoveryPaint } from '../paints.ts';
import { useArrived } from './arrived.ts';
import { PriceActions } from './PriceActions.tsx';
import { PriceTable } from './PriceTable.tsx';
import { RecoveryOutcome } from './RecoveryOutcome.tsx';

const ON_SHOW = '';

function present(answered: Answered<'recover'>): Presentation {
  const { scenario, request, answer } = answered;
  const { prices = [], lost = [] } = request;
  const gone = new Set(lost);
  const entered = [
    ...prices.filter(({ id }) => !gone.has(id)).map(({ id, cost }) => [id, cost]),
    ...lost.map((id) => [id, 'lost']),
  ];
  return {
    title: `Recovery with ${counted(answer.plan.swaps, 'swap')}, at the prices that arrived`,
    scenario,
    paint: recoveryPaint(scenario.links, answer.plan, lost),
    exports: [
      ...answerExports(answered, 'recovery'),
      fileItem('The prices entered', `${scenario.name} recovery prices`, 'csv', () =>
        toCsv([['id', 'cost'], ...entered]),
      ),
    ],
  };
}

export function RecoverDialog({ onClose }: { onClose: () => void }): ReactElement {
  const shown = useWorkspace((state) => state.shown);
  const planned = useWorkspace(({ solved, stale }) => (stale ? undefined : solved?.solution.network));
  const [arrived, setArrived] = useArrived(useWorkspace(({ scenarioId = '' }) => scenarioId));
  const [swaps, setSwaps] = useState(() => useWorkspace.getState().budget);
  const [savedPlans, setSavedPlans] = useState<SavedPlanSummary[]>([]);
  const [saved, setSaved] = useState<{ id: string; built: string[] }>();
  const futures = useWorkspace(({ scenario }) => scenario.futures);
  const [futureId, setFutureId] = useState(() => useWorkspace.getState().futureId);
  const future = futures?.find(({ id }) => id === futureId);
  const solvedFor = useWorkspace((state) => state.solved?.scenario);
  const expected = useMemo(
    () => (planned && solvedFor && future ? networkAfter(solvedFor, planned, future) : planned),
    [solvedFor, planned, future],
  );
  useEffect(() => {
    attempt(async () => setSavedPlans(await listPlans()));
  }, []);

  const built = useMemo(() => saved?.built ?? (shown ? chosenIds(shown.scenario, shown.plan.now) : []), [saved, shown]);
  const request = useMemo((): RequestOf<'recover'> | undefined => {
    if (!arrived || !shown) return undefined;
    // What was entered for a link outlives the link's deletion, which can be undone.
    const exists = (id: string): boolean => knownIndex(shown.scenario.links).has(id);
    const prices = [...arrived.prices].filter(([id]) => exists(id)).map(([id, cost]) => ({ id, cost }));
    const { links, zones, absentSites } = future ?? {};
    const events = { links: links?.filter(({ id }) => !arrived.prices.has(id)), zones, absentSites };
    return { built, swaps, prices, lost: [...arrived.lost].filter(exists), ...events };
  }, [arrived, built, shown, swaps, future]);
  const live = useLiveAnswer('recover', request);
  const presentation = useMemo(() => live.last && present(live.last), [live.last]);

  async function chooseBuilt(id: string): Promise<void> {
    const stored = id === ON_SHOW ? undefined : await fetchPlan(id);
    setSaved(stored && { id, built: stored.plan.now });
    setSwaps(stored?.swaps ?? useWorkspace.getState().budget);
  }

  const plans = [
    { value: ON_SHOW, label: 'The plan on show' },
    ...savedPlans.map(({ id, name }) => ({ value: id, label: `Saved: ${name}` })),
  ];
  const entry = shown &&
    arrived && { scenario: shown.scenario, network: expected ?? shown.network, arrived, onChange: setArrived };
  return (
    <QuestionDialog
      wide
      title="Recover: the prices have arrived"
      live={live}
      presentation={presentation}
      onClose={onClose}
      outcome={live.last && <RecoveryOutcome {...live.last} />}
    >
      <div className="field-grid">
        <SelectField
          label="What was built"
          options={plans}
          value={saved?.id ?? ON_SHOW}
          onChange={(id) => attempt(() => chooseBuilt(id))}
        />
        <NumberField label="Swaps allowed" value={swaps} onCommit={commitCount(setSwaps)} />
      </div>
      {futures && futures.length > 0 && (
        <SelectField
          label="Which future came (a price entered below overrules it)"
          options={[
            { value: '', label: 'None of them' },
            ...futures.map(({ id, name }) => ({ value: id, label: name })),
          ]}
          value={future?.id ?? ''}
          onChange={setFutureId}
        />
      )}
      {entry && <PriceActions {...entry} />}
      {entry && <PriceTable {...entry} built={built} />}
    </QuestionDialog>
  );
}
