import { derivedRates, type Settings } from '@regraft/domain';
import type { ReactElement } from 'react';
import { COST_LABELS } from '../../map/describe.ts';
import { Fold } from '../../ui/Fold.tsx';
import { moneyColumn } from '../../ui/format.ts';

/** The five rates that the money comes to, each with its sum. */
export function Derivation({ settings }: { settings: Settings }): ReactElement | null {
  const rates = derivedRates(settings);
  if (!rates) return null;
  const money = moneyColumn(
    settings.currency,
    rates.map(({ perKm }) => Number(perKm.toFixed(2))),
  );
  return (
    <Fold title="What that comes to in today's money">
      <ul className="plain-list stack small" aria-label="Derivation of the rates">
        {rates.map(({ rate, perKm, from }) => (
          <li key={rate}>
            <p className="spread">
              {COST_LABELS[rate]} <strong className="num">{money(perKm)}</strong>
            </p>
            <p className="muted">{from}</p>
          </li>
        ))}
      </ul>
      <p className="muted small">
        Each factor is what 1, paid at the end of those years, is worth today at {settings.money?.discount}%.
      </p>
    </Fold>
  );
}
