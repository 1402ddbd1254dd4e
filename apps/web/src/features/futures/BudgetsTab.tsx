import { amountToNumber, counted, subtractAmounts } from '@regraft/domain';
import { type BudgetRow, CRITERION_LABELS, type Criterion } from '@regraft/planner';
import { type PropsWithChildren, type ReactElement, type ReactNode, useEffect, useMemo } from 'react';
import type uPlot from 'uplot';
import type { Answered } from '../../state/answers.ts';
import { activeCriterion, askBudgets, futuresOnShow } from '../../state/futures.ts';
import { planAlike, setBudget } from '../../state/planning.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Chart, type ChartOptions, chartAxis, fitLabels, WHOLE_STEPS } from '../../ui/Chart.tsx';
import { COLOURS } from '../../ui/colours.ts';
import { formatMoney, formatNumber } from '../../ui/format.ts';
import { createJob } from '../../ui/job.ts';
import { JobStatus } from '../../ui/Progress.tsx';
import './futures.css';

/** Outlives the tab, as each budget takes a search of its own. */
const useBudgets = createJob<Answered<'futures-frontier'>>();

function listen(plot: uPlot): void {
  plot.over.addEventListener('click', ({ clientX }) => {
    setBudget(Math.max(0, Math.round(plot.posToVal(clientX - plot.over.getBoundingClientRect().left, 'x'))));
  });
}

const OPTIONS: ChartOptions = {
  padding: [10, 18, 0, 0],
  cursor: { y: false, drag: { x: false }, points: { show: false } },
  scales: { x: { time: false } },
  axes: [
    chartAxis({
      label: 'Swaps allowed later (click to choose)',
      incrs: WHOLE_STEPS,
      size: 22,
      gap: 6,
      grid: { show: false },
      values: (_, ticks) => ticks.map(formatNumber),
    }),
    chartAxis({ size: fitLabels, space: 28 }),
  ],
  series: [
    {},
    { stroke: COLOURS.inkSoft, width: 1.5, dash: [5, 4], spanGaps: true, points: { show: true, size: 4 } },
    { stroke: COLOURS.accent, width: 2, spanGaps: true, points: { show: true, size: 6 } },
    { stroke: COLOURS.accent, points: { show: true, size: 11, fill: COLOURS.accent } },
  ],
  hooks: { init: [listen] },
};

/** The budgets that were compared, and the plan on show at its own. */
function seriesOf(rows: BudgetRow[], { request: { goal }, answer }: Answered<'futures'>): uPlot.AlignedData {
  const own =
    'swaps' in goal ? [{ swaps: goal.swaps, total: answer.total, ordinary: answer.rivals.ordinary.total }] : [];
  const all = [...rows.filter(({ swaps }) => swaps !== own[0]?.swaps), ...own].sort((a, b) => a.swaps - b.swaps);
  const column = (name: 'total' | 'ordinary'): (number | null)[] =>
    all.map((row) => (row[name] ? amountToNumber(row[name]) : null));
  return [
    all.map(({ swaps }) => swaps),
    column('ordinary'),
    column('total'),
    column('total').map((total, i) => (all[i] === own[0] ? total : null)),
  ];
}

function summaryOf(rows: BudgetRow[], currency: string): string {
  const planned = rows.flatMap(({ swaps, total }) => (total ? { swaps, total } : []));
  const [first, last] = [planned[0], planned[planned.length - 1]];
  if (!first) return 'No network was found for any of these budgets.';
  const failed = rows.findLast(({ total }) => !total);
  const lead = failed
    ? `With ${counted(failed.swaps, 'swap')} no network was found that recovers from every future. `
    : '';
  const saving = subtractAmounts(first.total, last.total);
  return saving.units === 0n
    ? `${lead}No plan was found that saves by more than ${counted(first.swaps, 'swap')}.`
    : `${lead}Going from ${first.swaps} to ${counted(last.swaps, 'swap')} saves ${formatMoney(saving, currency)}.`;
}

function Budgets({ criterion }: { criterion: Criterion }): ReactElement {
  const job = useBudgets();
  const planned = useWorkspace(futuresOnShow);
  const scenario = useWorkspace((state) => state.scenario);
  const isSettled = useWorkspace(({ stale, solving }) => !stale && !solving);
  const { last, run } = job;
  const isCurrent =
    last?.request.criterion === criterion &&
    last.scenario.futures === scenario.futures &&
    planAlike(last.scenario, scenario);
  const network = isSettled ? planned?.network : undefined;
  useEffect(() => {
    if (!isCurrent && network) void run((work) => askBudgets({ scenario, network }, criterion, work));
  }, [isCurrent, scenario, network, criterion, run]);
  const data = useMemo(
    () => (isCurrent && planned ? seriesOf(last.answer, planned) : undefined),
    [isCurrent, last, planned],
  );
  return (
    <div className="frontier">
      <div className="frontier-caption">
        <h2>{CRITERION_LABELS[criterion]} by budget</h2>
        <p className="muted">{isCurrent && summaryOf(last.answer, scenario.settings.currency)}</p>
        <span className="frontier-key penalty muted small">
          <i />
          Ordinary plan
        </span>
      </div>
      <JobStatus job={job} label="Planning for each budget" />
      {data && (
        <Chart options={OPTIONS} data={data} label="The best total across the futures, for each budget of swaps" />
      )}
    </div>
  );
}

/** The budgets across the futures, or else `children`, the frontier of one set of costs. */
export function FrontierOrBudgets({ children }: PropsWithChildren): ReactNode {
  const criterion = useWorkspace(activeCriterion);
  return criterion ? <Budgets criterion={criterion} /> : children;
}
