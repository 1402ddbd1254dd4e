import { type Amount, counted, formatCount, subtractAmounts } from '@regraft/domain';
import { CRITERION_LABELS, describeForesight, RIVAL_LABELS, RIVALS } from '@regraft/planner';
import type { ReactElement } from 'react';
import { answerExports } from '../../parts/exports.ts';
import { ExportButton } from '../../parts/QuestionDialog.tsx';
import { chooseFuture, futuresOnShow } from '../../state/futures.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { formatPercent, moneyColumn } from '../../ui/format.ts';
import './futures.css';

const LISTS = { futures: 'This table', links: "Each future's swaps" };

/** Each future's total: for this plan, for the plans that know of one future only, and with foresight. */
export function TotalsTab(): ReactElement {
  const planned = useWorkspace(futuresOnShow);
  const futureId = useWorkspace((state) => state.futureId);
  const isStale = useWorkspace((state) => state.stale);
  if (!planned) return <p className="empty">The totals appear here once there is a plan for the futures.</p>;
  const { answer, scenario } = planned;
  const { futures, rivals, foresight, total } = answer;
  const { currency } = scenario.settings;
  const money = moneyColumn(currency, [total, ...futures.map((future) => future.total)]);
  const against = (own: Amount, other: Amount): string => {
    const { units, decimals } = subtractAmounts(other, own);
    return units === 0n
      ? 'same'
      : `${units < 0n ? '−' : '+'}${money({ units: units < 0n ? -units : units, decimals })}`;
  };
  const rivalCell = (own: Amount, other: Amount | undefined, otherwise: string): ReactElement =>
    other ? (
      <span title={`${against(own, other)} against this plan`}>{money(other)}</span>
    ) : (
      <span className="muted">{otherwise}</span>
    );
  return (
    <div className="futures-totals" data-outdated={isStale}>
      <table className="data-table" aria-label="Totals in each future">
        <thead>
          <tr>
            <th scope="col">Future</th>
            {['Chance', 'Swaps', 'This plan', ...RIVALS.map((kind) => RIVAL_LABELS[kind]), 'Worth of knowing'].map(
              (label) => (
                <th key={label} scope="col" className="num">
                  {label}
                </th>
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {futures.map(({ id, name, weight, swaps, total: own }, future) => (
            <tr key={id} data-chosen={id === futureId}>
              <th scope="row">
                <button
                  type="button"
                  className="truncate"
                  aria-pressed={id === futureId}
                  title="Show its swaps on the map"
                  onClick={() => chooseFuture(id === futureId ? undefined : id)}
                >
                  {name}
                </button>
              </th>
              <td className="num">{formatPercent(weight)}</td>
              <td className="num">{formatCount(swaps)}</td>
              <td className="num own">{money(own)}</td>
              {RIVALS.map((kind) => {
                const other = rivals[kind].futures[future];
                return (
                  <td key={kind} className="num">
                    {rivalCell(own, other.total, `needs ${counted(other.swaps, 'swap')}`)}
                  </td>
                );
              })}
              <td className="num">{money(subtractAmounts(own, foresight.futures[future]))}</td>
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr>
            <th scope="row" colSpan={3}>
              {CRITERION_LABELS[answer.criterion]}
              {currency && ` (${currency})`}
            </th>
            <td className="num own">{money(total)}</td>
            {RIVALS.map((kind) => (
              <td key={kind} className="num">
                {rivalCell(total, rivals[kind].total, 'cannot recover')}
              </td>
            ))}
            <td className="num">{money(subtractAmounts(total, foresight.total))}</td>
          </tr>
        </tfoot>
      </table>
      <div className="spread">
        <p className="muted small">
          The other plans build for one forecast, and may swap as much as this one.{' '}
          {describeForesight(answer, currency)}
        </p>
        <ExportButton small items={isStale ? [] : answerExports(planned, 'futures', LISTS)} />
      </div>
    </div>
  );
}
