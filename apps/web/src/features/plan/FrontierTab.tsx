import { counted } from '@regraft/domain';
import { type ReactElement, useMemo } from 'react';
import { activeCurve } from '../../state/planner-loop.ts';
import { setBudget } from '../../state/planning.ts';
import { setTool } from '../../state/view.ts';
import { type Solved, useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { FrontierChart, SERIES_COLOURS } from './FrontierChart.tsx';
import { frontierSeries } from './frontier-series.ts';
import { TOTAL_LABELS } from './PlanTotal.tsx';

const SERIES_LABELS = { cost: 'Cost', penalty: 'Penalty (right axis)', sum: 'Cost plus penalty' };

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
  const isAtKnee = useWorkspace(({ budget }) => budget === summary.knee);
  const series = useMemo(() => frontierSeries(rows, curve, chosen), [rows, curve, chosen]);
  const { currency } = scenario.settings;
  return (
    <div className="frontier">
      <div className="frontier-caption">
        <h2>
          {TOTAL_LABELS[solution.basis]}
          {currency && ` in ${currency}`}
        </h2>
        {curve ? <Legend /> : <p className="muted">{summary.sentence}</p>}
        {!curve && (
          <Button small disabled={isAtKnee} onClick={() => setBudget(summary.knee)}>
            Use {counted(summary.knee, 'swap')}
          </Button>
        )}
      </div>
      <FrontierChart series={series} knee={summary.knee} />
    </div>
  );
}

export function FrontierTab(): ReactElement {
  const solved = useWorkspace((state) => state.solved);
  if (!solved)
    return <p className="empty">Once there is a plan, this chart shows what each swap allowed later would save.</p>;
  if (solved.rows.length > 1) return <Frontier solved={solved} />;
  return (
    <div className="empty stack">
      <p>{solved.summary.sentence}</p>
      <p>
        <Button onClick={() => setTool('zone')}>Mark a risky area</Button>
      </p>
    </div>
  );
}
