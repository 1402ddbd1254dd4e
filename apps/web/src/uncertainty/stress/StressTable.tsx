import { amountToNumber, counted } from '@regraft/domain';
import type { StressRow } from '@regraft/planner';
import { MapIcon } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { formatCompact, formatMoney, formatPercent } from '../../format.ts';
import { showOverlay } from '../../store/view.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { stressPaint } from '../paints.ts';
import { type Axis, axisOf, Spread } from './Spread.tsx';
import type { StressRun } from './store.ts';

interface TableProps {
  run: StressRun;
  /** True once the scenario has changed, so that the run's links no longer fit the map. */
  isEdited: boolean;
}

function PlanRow({
  run: { scenario, answer },
  isEdited,
  row,
  axis,
}: TableProps & { row: StressRow; axis: Axis }): ReactElement {
  const isOrdinary = row === answer.ordinary;
  const name = counted(row.swaps, 'swap');
  const title = `Budget of ${name}: how often each link is swapped in ${counted(answer.draws, 'draw')}`;
  const isOnMap = useWorkspace(({ overlay }) => !isOrdinary && overlay?.title === title);
  const toggleMap = (): void =>
    showOverlay(isOnMap ? undefined : { title, scenario, paint: stressPaint(scenario.links, row, answer.draws) });
  const note = isOrdinary
    ? `The network that is cheapest now, ${row.swaps > 0 ? `with only the ${name} that the rules need` : 'never swapped'}`
    : `Cheaper than the ordinary plan in ${formatPercent(row.beatsOrdinary)} of the draws, with ${row.meanSwaps.toFixed(1)} swaps on average`;
  return (
    <tr className={isOrdinary ? 'ordinary' : undefined}>
      <th scope="row" title={note}>
        {isOrdinary ? 'Ordinary plan' : name}
      </th>
      <td className="stress-plot">
        <Spread row={row} axis={axis} />
      </td>
      <td className="num">
        <strong>{formatMoney(row.mean)}</strong>{' '}
        <span className="stress-error muted">± {formatCompact(amountToNumber(row.standardError), 2)}</span>
      </td>
      {(['p5', 'p50', 'p95', 'worst'] as const).map((figure) => (
        <td key={figure} className="num">
          {formatMoney(row[figure])}
        </td>
      ))}
      <td>
        {isOrdinary ? (
          <span className="muted" title={note}>
            {row.swaps > 0 ? 'Cheapest now' : 'No swaps'}
          </span>
        ) : (
          <Button
            small
            variant="quiet"
            icon={MapIcon}
            aria-label={`Map of the swaps with a budget of ${name}`}
            aria-pressed={isOnMap}
            disabled={isEdited}
            onClick={toggleMap}
          >
            Map
          </Button>
        )}
      </td>
    </tr>
  );
}

export function StressTable({ run, isEdited }: TableProps): ReactElement {
  const rows = useMemo(() => [...run.answer.rows, run.answer.ordinary], [run]);
  const axis = useMemo(() => axisOf(rows), [rows]);
  return (
    <table className="data-table stress-table" aria-label="Totals over the draws">
      <thead>
        <tr>
          <th>Budget</th>
          <th className="stress-plot">
            <span className="spread">
              <span>{formatCompact(axis[0], 3)}</span>
              <span className="truncate">Draws, and the worst case</span>
              <span>{formatCompact(axis[1], 3)}</span>
            </span>
          </th>
          <th className="num" title="The mean, and its standard error">
            Mean <span className="stress-error">± error</span>
          </th>
          <th className="num" title="One draw in 20 costs less">
            5%
          </th>
          <th className="num">Median</th>
          <th className="num" title="One draw in 20 costs more">
            95%
          </th>
          <th className="num" title="Guaranteed: the total if every price is at its high">
            Worst case
          </th>
          <th>Swaps</th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <PlanRow
            key={row === run.answer.ordinary ? 'ordinary' : row.swaps}
            run={run}
            isEdited={isEdited}
            row={row}
            axis={axis}
          />
        ))}
      </tbody>
    </table>
  );
}
