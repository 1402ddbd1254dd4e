import { counted, pricesLinks, type Scenario } from '@regraft/domain';
import { QUANTITY_LABELS, type Quantity } from '@regraft/planner';
import type { ReactElement } from 'react';
import type { Shown } from '../state/workspace.ts';
import { Fold } from '../ui/Fold.tsx';
import { formatKm, formatMoney } from '../ui/format.ts';
import { Section } from '../ui/Section.tsx';
import { LinkList } from './SwapList.tsx';

/** What the cost now pays for besides building. */
function costNowNote({ settings: { money, rates } }: Scenario): string {
  if (!pricesLinks(money) || rates.now !== undefined || money.laterYear === 0 || !(money.lease ?? money.upkeep))
    return '';
  return `, with ${money.lease ? 'lease' : 'upkeep'} to year ${money.laterYear}`;
}

export function BuildNow({ shown, quantity: now }: { shown: Shown; quantity: Quantity }): ReactElement {
  const { scenario } = shown;
  return (
    <Section title={QUANTITY_LABELS.now}>
      <p className="plan-amount spread" data-testid="build-now">
        <span>{now.routeKm === undefined ? counted(now.links, 'link') : formatKm(now.routeKm)}</span>
        <span>{formatMoney(now.cost, scenario.settings.currency)}</span>
      </p>
      <Fold title={`${counted(now.links, 'link')}${costNowNote(scenario)}`}>
        <LinkList kind="now" shown={shown} />
      </Fold>
    </Section>
  );
}
