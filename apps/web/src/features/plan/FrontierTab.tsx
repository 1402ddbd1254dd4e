import { amountToNumber, type CostBasis, counted } from '@regraft/domain';
import { Fragment, type ReactElement, useMemo } from 'react';
import { activeCurve, appraisalOf } from '../../state/planner-loop.ts';
import { setBudget } from '../../state/planning.ts';
import { setTool } from '../../state/view.ts';
import { type Solved, useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { COLOURS } from '../../ui/colours.ts';
import { moneyColumn } from '../../ui/format.ts';
import { FrontierChart, SERIES_COLOURS } from './FrontierChart.tsx';
import { frontierSeries } from './frontier-series.ts';
import { TOTAL_LABELS } from './PlanTotal.tsx';

const SERIES_LABELS = { cost: 'Cost', penalty: 'Penalty (right axis)', sum: 'Cost plus penalty' };

function titleOf(basis: CostBasis, currency: string): string {
  return `${TOTAL_LABELS[basis]}${currency && ` in ${currency}`}`;
}

function Legend(): ReactElement {
  return (
    <ul className="plain-list row small">
      {(['cost', 'penalty', 'sum'] as const).map((name) => (
        <li key={name} className={`frontier-key ${name}`}>
          <i style={{ borderColor: SERIES_COLOURS[name] }} />
          {SERIES_LABELS[name]}
        </li>
      ))}
    </ul>
  );
}

function Frontier({ solved: { rows, summary, solution, scenario } }: { solved: Solved }): ReactElement {
  const curve = useWorkspace(activeCurve);
  const chosen = useWorkspace(({ shown }) => (shown && 'penalty' in shown.plan.goal ? shown.plan : undefined));
  const ordinary = useWorkspace((state) => appraisalOf(state)?.ordinary);
  const isAtKnee = useWorkspace(({ budget }) => budget === summary.knee);
  const series = useMemo(() => frontierSeries(rows, curve, chosen), [rows, curve, chosen]);
  const { currency } = scenario.settings;
  return (
    <div className="frontier">
      <div className="frontier-caption">
        <h2>{titleOf(solution.basis, currency)}</h2>
        {curve ? <Legend /> : <p className="muted">{summary.sentence}</p>}
        {!curve && !isAtKnee && (
          <Button small onClick={() => setBudget(summary.knee)}>
            Use {counted(summary.knee, 'swap')}
          </Button>
        )}
      </div>
      <FrontierChart series={series} knee={summary.knee} ordinary={ordinary && amountToNumber(ordinary.total)} />
    </div>
  );
}

/** Where swaps save nothing there is no curve, only two totals. */
function TwoTotals({ solved: { rows, solution, scenario } }: { solved: Solved }): ReactElement | null {
  const ordinary = useWorkspace((state) => appraisalOf(state)?.ordinary);
  if (!ordinary) return null;
  const { currency } = scenario.settings;
  const bars = [
    { label: 'Ordinary plan', total: ordinary.total, colour: COLOURS.ordinary },
    { label: 'Best plan', total: rows[0].total, colour: COLOURS.accent },
  ];
  const money = moneyColumn(currency, [ordinary.total, rows[0].total]);
  const longest = Math.max(...bars.map(({ total }) => Math.abs(amountToNumber(total)))) || 1;
  return (
    <div className="frontier">
      <div className="frontier-caption">
        <h2>{titleOf(solution.basis, currency)}</h2>
        <p className="muted">It is the same for every recovery budget. The Plan panel says why.</p>
        {scenario.zones.length === 0 && (
          <Button small onClick={() => setTool('zone')}>
            Mark a risky area
          </Button>
        )}
      </div>
      <div className="plan-bars">
        {bars.map(({ label, total, colour }) => (
          <Fragment key={label}>
            <span>{label}</span>
            <i style={{ width: `${(100 * Math.abs(amountToNumber(total))) / longest}%`, background: colour }} />
            <span className="num">{money(total)}</span>
          </Fragment>
        ))}
      </div>
    </div>
  );
}

export function FrontierTab(): ReactElement {
  const solved = useWorkspace((state) => state.solved);
  if (!solved)
    return <p className="empty">Once there is a plan, this chart shows what each swap allowed later would save.</p>;
  return solved.rows.length > 1 ? <Frontier solved={solved} /> : <TwoTotals solved={solved} />;
}
