import { counted, parseAmount, ZERO } from '@regraft/domain';
import { PLAN_FORMATS, safeFileName } from '@regraft/formats/write';
import { CRITERIA, describeCriterion, describeGoal } from '@regraft/planner';
import type { SavedPlanSummary } from '@regraft/server/api';
import { CopyPlus, Download } from 'lucide-react';
import type { ReactElement } from 'react';
import { send } from '../../backend/http.ts';
import { planPaint } from '../../map/paint.ts';
import { answerBytes } from '../../state/downloads.ts';
import { futuresOnShow } from '../../state/futures.ts';
import { currentPlan } from '../../state/planner-loop.ts';
import { storeScenario } from '../../state/sync/scenarios.ts';
import { openScenario } from '../../state/sync/session.ts';
import { deletePlan, fetchPlan, listPlans, openPath, savePlan, savePlanDocument } from '../../state/sync/versions.ts';
import { closeDialog, showOverlay, zoomTo } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { download } from '../../ui/download.ts';
import { BASIS_LABELS, formatMoney } from '../../ui/format.ts';
import { NameForm } from './NameForm.tsx';
import { DeleteForEver, RecordList, timeText, useRecords } from './records.tsx';

function figuresOf({ swaps, basis, total, currency }: SavedPlanSummary): string {
  return `${counted(swaps, 'swap')} · ${BASIS_LABELS[basis]} ${formatMoney(parseAmount(total) ?? ZERO, currency)}`;
}

async function saveShown(name: string): Promise<void> {
  const state = await currentPlan();
  const forFutures = futuresOnShow(state);
  const { goal, basis } = state.shown.plan;
  await (forFutures ? savePlanDocument(name, await answerBytes(forFutures, 'json')) : savePlan(name, goal, basis));
}

async function showOnMap(saved: SavedPlanSummary): Promise<void> {
  const { scenario, plan } = await fetchPlan(saved.id);
  const flags = (chosen: Set<string>): Uint8Array =>
    Uint8Array.from(scenario.links, ({ id }) => Number(chosen.has(id)));
  const paint = planPaint(scenario.links, {
    now: flags(new Set(plan.now)),
    later: flags(new Set(plan.later)),
  });
  showOverlay({ title: `Saved plan "${saved.name}": ${figuresOf(saved)}`, scenario, paint });
  zoomTo();
  closeDialog();
}

async function downloadCsv({ id, name }: SavedPlanSummary): Promise<void> {
  const response = await send('GET', `${openPath('export', 'plan', 'csv')}?plan=${encodeURIComponent(id)}`, {
    accept: '*/*',
  });
  download(safeFileName(name, 'csv'), new Uint8Array(await response.arrayBuffer()), PLAN_FORMATS.csv.mediaType);
}

async function openInputs({ id, name, basis, swaps }: SavedPlanSummary): Promise<void> {
  const { scenario, plan } = await fetchPlan(id);
  const copy = await storeScenario({ ...scenario, name: `${scenario.name} (${name})` });
  await openScenario(copy.id, {
    basis,
    wantedBudget: swaps,
    criterion: CRITERIA.find((name) => 'criterion' in plan && name === plan.criterion),
  });
}

export function PlansDialog(): ReactElement {
  const plan = useWorkspace(({ shown }) => shown?.plan);
  const forFutures = useWorkspace(futuresOnShow)?.answer;
  const records = useRecords(listPlans);
  return (
    <Dialog title="Saved plans" onClose={closeDialog}>
      <NameForm
        label="Name the plan on show"
        action="Save"
        initial={
          forFutures
            ? `${describeCriterion(forFutures)}, ${describeGoal(forFutures.goal)}`
            : plan && `${counted(plan.swaps, 'swap')}, ${BASIS_LABELS[plan.basis].toLowerCase()}`
        }
        disabled={records.busy || !plan}
        onSubmit={(name) => records.act(() => saveShown(name))}
      />
      <RecordList
        records={records}
        whenEmpty="No saved plans yet. A saved plan keeps the sites, links and costs that it was made from, whatever you change later."
        detail={(item) => `${figuresOf(item)} · ${timeText(item.createdAt)}`}
        actions={(item) => (
          <>
            <Button aria-label={`Show ${item.name}`} onClick={() => records.act(() => showOnMap(item))}>
              Show
            </Button>
            <IconButton
              icon={Download}
              label={`Download ${item.name} as CSV`}
              onClick={() => records.act(() => downloadCsv(item))}
            />
            <IconButton
              icon={CopyPlus}
              label={`Open the inputs of ${item.name} as a new scenario`}
              onClick={() => records.act(() => openInputs(item))}
            />
            <DeleteForEver name={item.name} onDelete={() => records.act(() => deletePlan(item.id))} />
          </>
        )}
      />
    </Dialog>
  );
}
