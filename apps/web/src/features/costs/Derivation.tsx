import { type Money, presentValues, RATE_KINDS, type RateKind, ratesOfMoney, yearlyCost } from '@regraft/domain';
import type { ReactElement } from 'react';
import { COST_LABELS } from '../../map/describe.ts';
import { formatRounded } from '../../ui/format.ts';

function termsOf(money: Money): Record<RateKind, string> {
  const { build = 0, buildLater = build, retire = 0, laterYear, years } = money;
  const { yearlyNow, yearlyLater, onceLater } = presentValues(money);
  const { low, high } = yearlyCost(money);
  const times = (amount: number, factor: number): string => `${formatRounded(amount, 2)} × ${formatRounded(factor, 4)}`;
  const after = laterYear < years ? `years ${laterYear + 1} to ${years}` : 'no years are left';
  return {
    now: `${formatRounded(build, 2)} + ${times(low, yearlyNow)} (up to year ${laterYear})`,
    low: `${times(low, yearlyLater)} (${after})`,
    high: `${times(high, yearlyLater)} (${after})`,
    add: `${times(buildLater, onceLater)} (in year ${laterYear})`,
    drop: `${times(retire, onceLater)} (in year ${laterYear})`,
  };
}

/** The five rates that the money comes to, each with its sum. */
export function Derivation({ money }: { money: Money }): ReactElement {
  const rates = ratesOfMoney(money);
  const terms = termsOf(money);
  return (
    <>
      <ul className="plain-list stack small" aria-label="Derivation of the rates">
        {RATE_KINDS.map((kind) => (
          <li key={kind}>
            <p className="spread">
              {COST_LABELS[kind]} <strong className="num">{formatRounded(rates[kind], 0)}</strong>
            </p>
            <p className="muted">{terms[kind]}</p>
          </li>
        ))}
      </ul>
      <p className="muted small">
        Each factor is what 1, paid at the end of those years, is worth today at {money.discount}%.
      </p>
    </>
  );
}
