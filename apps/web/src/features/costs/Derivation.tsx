import { type Money, RATE_KINDS, ratesOfMoney, rateTerms } from '@regraft/domain';
import type { ReactElement } from 'react';
import { COST_LABELS } from '../../map/describe.ts';
import { formatRounded } from '../../ui/format.ts';

/** The five rates that the money comes to, each with its sum. */
export function Derivation({ money }: { money: Money }): ReactElement {
  const rates = ratesOfMoney(money);
  const terms = rateTerms(money);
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
