import { counted, formatCount, subtractAmounts } from '@regraft/domain';
import { furtherSwaps, type Recovery } from '@regraft/planner';
import type { ReactElement } from 'react';
import { Headline } from '../../../parts/QuestionDialog.tsx';
import { SwapList } from '../../../parts/SwapList.tsx';
import type { Answered } from '../../../state/answers.ts';
import { formatMoney, moneyColumn } from '../../../ui/format.ts';
import { Notice } from '../../../ui/Notice.tsx';

const FURTHER_SHOWN = 5;

function FurtherSwaps({ recovery, currency }: { recovery: Recovery; currency: string }): ReactElement | null {
  const further = furtherSwaps(recovery);
  const last = further.at(-1);
  if (!last) return null;
  const money = moneyColumn(
    currency,
    further.map(({ saves }) => saves),
  );
  return (
    <div>
      <table className="data-table further-swaps" aria-label="Further swaps">
        <thead>
          <tr>
            <th>Further swaps</th>
            <th className="num">Would save</th>
          </tr>
        </thead>
        <tbody>
          {further.slice(0, FURTHER_SHOWN).map(({ swaps, saves }) => (
            <tr key={swaps}>
              <td>Swap {formatCount(swaps)}</td>
              <td className="num">{money(saves)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {further.length > FURTHER_SHOWN && (
        <p className="muted small">
          Going on to {counted(last.swaps, 'swap')} would save{' '}
          {formatMoney(subtractAmounts(recovery.plan.total, last.total))} in all.
        </p>
      )}
    </div>
  );
}

export function RecoveryOutcome({ scenario, network: planned, answer }: Answered<'recover'>): ReactElement {
  const { network, plan, rows } = answer;
  const [fewest] = rows;
  const [next] = furtherSwaps(answer);
  const saving = subtractAmounts(fewest.total, plan.total);
  const alternative =
    fewest.swaps === 0
      ? 'keeping what was built'
      : `making only the ${counted(fewest.swaps, 'swap')} that must be made`;
  return (
    <>
      <Headline label="Total at these prices" amount={plan.total} currency={scenario.settings.currency} isProven />
      <p>
        {saving.units > 0n && `Saves ${formatMoney(saving)} over ${alternative}. `}
        {next ? `One more swap would save ${formatMoney(next.saves)}.` : 'No further swap would save anything.'}
      </p>
      {network.warnings.slice(planned.warnings.length).map(({ code, message }) => (
        <Notice key={code} tone="warning">
          {message}
        </Notice>
      ))}
      <SwapList shown={{ scenario, network, plan }} />
      <FurtherSwaps recovery={answer} currency={scenario.settings.currency} />
    </>
  );
}
