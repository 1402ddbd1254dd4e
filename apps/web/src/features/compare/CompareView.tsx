import { BASES, type CostBasis, describeIssue } from '@regraft/domain';
import { BASIS_LABELS } from '@regraft/planner';
import { ArrowLeft, Download, Plus } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useMemo } from 'react';
import { activeCriterion, setCriterion } from '../../state/futures.ts';
import { appraisalOf } from '../../state/planner-loop.ts';
import { setBasis } from '../../state/planning.ts';
import { listScenarios } from '../../state/sync/scenarios.ts';
import { showView } from '../../state/view.ts';
import { type Solved, useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { useJob } from '../../ui/job.ts';
import { Notice } from '../../ui/Notice.tsx';
import { Progress } from '../../ui/Progress.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { caveatsOf } from './contenders.ts';
import { findDifferences } from './differences.ts';
import { comparisonTable, downloadTable } from './export.ts';
import { Maps } from './Maps.tsx';
import { PinEditor, type ScenarioOption } from './PinEditor.tsx';
import { FEWEST_PINS, MOST_PINS } from './pins.ts';
import { TotalsTable } from './TotalsTable.tsx';
import { type Column, useComparison } from './use-columns.ts';
import { usePins } from './use-pins.ts';
import './compare.css';

const BASIS_OPTIONS = BASES.map((value) => ({ value, label: BASIS_LABELS[value] }));
const FUTURES_OPTION = { value: 'futures', label: 'The futures' } as const;

function Frame({ actions, children }: { actions?: ReactNode; children: ReactNode }): ReactElement {
  const basis = useWorkspace((state) => state.basis);
  const criterion = useWorkspace(activeCriterion);
  const hasFutures = useWorkspace(({ scenario }) => Boolean(scenario.futures?.length));

  function choose(value: CostBasis | 'futures'): void {
    setCriterion(value === 'futures' ? 'mean' : undefined);
    if (value !== 'futures') setBasis(value);
  }

  return (
    <section className="compare" aria-label="Comparison">
      <div className="compare-bar row wrap">
        <Button variant="quiet" icon={ArrowLeft} onClick={() => showView('map')}>
          Back to the map
        </Button>
        <h2>Compare plans</h2>
        <Segmented<CostBasis | 'futures'>
          label="Later costs in the comparison"
          options={hasFutures ? [...BASIS_OPTIONS, FUTURES_OPTION] : BASIS_OPTIONS}
          value={criterion ? 'futures' : basis}
          onChange={choose}
        />
        {actions}
      </div>
      {children}
    </section>
  );
}

/** The open scenario comes first, and is there even if the list cannot be fetched. */
function useScenarioOptions(openId: string, openName: string): ScenarioOption[] {
  const { run, result = [] } = useJob<Awaited<ReturnType<typeof listScenarios>>>();
  useEffect(() => void run(() => listScenarios()), [run]);
  const others = result.filter(({ id }) => id !== openId).map(({ id, name }) => ({ value: id, label: name }));
  return [{ value: openId, label: openName }, ...others];
}

function ColumnStatus({ column: { letter, contender, problem, source } }: { column: Column }): ReactElement | null {
  if (contender) return null;
  if (problem === undefined) return <Progress label={`Planning ${letter}`} fraction={source.progress} />;
  return <Notice tone="error">{`${letter} has no plan. ${problem}`}</Notice>;
}

function Outdated(): ReactElement {
  const solving = useWorkspace((state) => state.solving);
  if (solving) return <Progress label="Planning again" fraction={solving.progress} />;
  return <Notice tone="warning">These plans are out of date. Go back to the map to plan again.</Notice>;
}

function Plans({ openId, open }: { openId: string; open: Solved }): ReactElement {
  const { pins, add, change, remove } = usePins(openId, open.rows);
  const name = useWorkspace((state) => state.scenario.name);
  const stale = useWorkspace((state) => state.stale);
  const scenarios = useScenarioOptions(openId, name);
  // A new name does not make a new solution.
  const source = useMemo(() => ({ ...open, scenario: { ...open.scenario, name } }), [open, name]);
  const comparison = useComparison(pins, openId, source);
  const { columns, contenders, proofOf } = comparison;
  const differences = useMemo(() => (contenders.length > 0 ? findDifferences(contenders) : undefined), [contenders]);
  const caveats = useMemo(() => caveatsOf(contenders), [contenders]);
  const reason = useWorkspace((state) => !activeCriterion(state) && appraisalOf(state)?.sentence);
  const savesNothing = reason && open.rows.length === 1 && pins.every(({ scenarioId }) => scenarioId === openId);
  const isSettled = !stale && contenders.length === pins.length && contenders.every((c) => proofOf(c) !== 'checking');

  function exportComparison(): void {
    if (!differences) return;
    const table = comparisonTable(contenders, differences, (contender) => proofOf(contender) === 'proven');
    downloadTable(`${name} comparison`, table);
  }

  const actions = (
    <>
      <Button icon={Plus} disabled={pins.length >= MOST_PINS} onClick={add}>
        Add a plan
      </Button>
      <Button icon={Download} disabled={!isSettled} onClick={exportComparison}>
        Export comparison
      </Button>
    </>
  );
  const head = (column: Column): ReactElement => {
    const onRemove = pins.length > FEWEST_PINS ? (): void => remove(column.pin) : undefined;
    return <PinEditor column={column} scenarios={scenarios} onChange={change} onRemove={onRemove} />;
  };
  return (
    <Frame actions={actions}>
      <div className="compare-body" aria-busy={stale}>
        <TotalsTable comparison={comparison} differences={differences} head={head} />
        <div className="compare-notes">
          {stale && <Outdated />}
          {columns.map((column) => (
            <ColumnStatus key={column.pin.key} column={column} />
          ))}
          {caveats.length > 0 && <Notice tone="warning">{caveats.join('\n')}</Notice>}
          {savesNothing && <Notice>{reason}</Notice>}
        </div>
        {differences && <Maps comparison={comparison} differences={differences} />}
      </div>
    </Frame>
  );
}

function NoPlan(): ReactElement {
  const problem = useWorkspace((state) => state.problems.at(0));
  const solving = useWorkspace((state) => state.solving);
  const reason = problem ? describeIssue(problem) : 'Go back to the map, and draw or import a network.';
  return (
    <Frame>
      <div className="empty">
        {solving ? <Progress label="Planning" fraction={solving.progress} /> : `There is no plan to compare. ${reason}`}
      </div>
    </Frame>
  );
}

export function CompareView(): ReactElement {
  const openId = useWorkspace((state) => state.scenarioId);
  const open = useWorkspace((state) => (state.problems.length === 0 ? state.solved : undefined));
  return openId && open ? <Plans key={openId} openId={openId} open={open} /> : <NoPlan />;
}
