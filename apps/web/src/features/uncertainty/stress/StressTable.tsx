import { type Amount, amountToNumber, counted } from '@regraft/domain';
import type { StressRow } from '@regraft/planner';
import { MapIcon } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { showOverlay } from '../../../state/view.ts';
import { useWorkspace } from '../../../state/workspace.ts';
import { Button } from '../../../ui/Button.tsx';
import { formatCompact, formatPercent, moneyColumn } from '../../../ui/format.ts';
import { stressPaint } from '../paints.ts';
import { type Axis, axisOf, Spread } from './Spread.tsx';
import type { StressRun } from './store.ts';

interface TableProps {
  run: StressRun;
  /** True once the scenario has changed, so that the run's links no longer fit the map. */
  isEdited: boolean;
}

/** In full where there is room. */
function Figure({ amount, money }: { amount: Amount; money: (amount: Amount) => string }): ReactElement {
  return (
    <>
      <span className="stress-wide">{money(amount)}</span>
      <span className="stress-narrow">{formatCompact(amountToNumber(amount), 4)}</span>
    </>
  );
}

function PlanRow({
  run: { scenario, answer },
  isEdited,
  row,
  axis,
}: TableProps & { row: StressRow; axis: Axis }): ReactElement {
  const money = moneyColumn(
    scenario.settings.currency,
    [...answer.rows, answer.ordinary].flatMap(({ mean, worst }) => [mean, worst]),
  );
  const isOrdinary = row === answer.ordinary;
  const name = counted(row.swaps, 'swap');
  const title = `Budget of ${name}: how often each link is swapped in ${counted(answer.draws, 'draw')}`;
  const isOnMap = useWorkspace(({ overlay }) => !isOrdinary && overlay?.title === title);
  const toggleMap = (): void =>
    showOverlay(isOnMap ? undefined : { title, scenario, paint: stressPaint(scenario.links, row, answer.draws) });
  const note = `Cheaper than the ordinary plan in ${formatPercent(row.beatsOrdinary)} of the draws, with ${row.meanSwaps.toFixed(1)} swaps on average`;
  return (
    <tr className={isOrdinary ? 'ordinary' : undefined}>
      <th scope="row" title={isOrdinary ? undefined : note}>
        {isOrdinary ? 'Ordinary' : name}
      </th>
      <td className="stress-plot">
        <Spread row={row} axis={axis} />
      </td>
      <td className="num">
        <strong>
          <Figure amount={row.mean} money={money} />
        </strong>{' '}
        <span className="stress-error muted">± {formatCompact(amountToNumber(row.standardError), 2)}</span>
      </td>
      {(['p5', 'p50', 'p95', 'worst'] as const).map((figure) => (
        <td key={figure} className="num">
          <Figure amount={row[figure]} money={money} />
        </td>
      ))}
      <td>
        {!isOrdinary && (
          <Button
            small
            variant="quiet"
            icon={MapIcon}
            aria-label={`Map of the swaps with a budget of ${name}`}
            aria-pressed={isOnMap}
            disabled={isEdited}
            onClick={toggleMap}
          >
            <span className="stress-wide">Map</span>
          </Button>
        )}
      </td>
    </tr>
  );
}

export function StressTable({ run, isEdited }: TableProps): ReactElement {
  const rows = useMemo(() => [...run.answer.rows, run.answer.ordinary], [run]);
  const axis = useMemo(() => axisOf(rows), [rows]);
  const forced = run.answer.ordinary.swaps;
  return (
    <table className="data-table stress-table" aria-label="Totals over the draws">
      <caption className="muted">
        Ordinary is the network that is cheapest now,{' '}
        {forced > 0 ? `with only the ${counted(forced, 'swap')} that the rules need` : 'never swapped'}. The red mark is
        the guaranteed worst case.
      </caption>
      <thead>
        <tr>
          <th>Budget</th>
          <th className="stress-plot">
            <span className="spread">
              <span>{formatCompact(axis[0], 3)}</span>
              <span className="stress-wide truncate">Draws, and the worst case</span>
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
          <th>
            <span className="visually-hidden">Swaps on the map</span>
          </th>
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
