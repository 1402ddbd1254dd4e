import { DEFAULT_TIMING, type Interval, type Money, pricesLinks, yearlyCost } from '@regraft/domain';
import type { ReactElement } from 'react';
import { changed } from '../../state/item-edits.ts';
import { editSettings } from '../../state/settings.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { NumberField, refusal } from '../../ui/Field.tsx';
import { Fold } from '../../ui/Fold.tsx';
import { formatNumber } from '../../ui/format.ts';
import { Segmented } from '../../ui/Segmented.tsx';
import { USUAL_UPKEEP } from './starting-values.ts';

type Yearly = 'upkeep' | 'lease';

const YEARLY_OPTIONS: { value: Yearly; label: string }[] = [
  { value: 'upkeep', label: 'Upkeep in %' },
  { value: 'lease', label: 'Lease' },
];

function useMoney(): Money {
  return useWorkspace(({ scenario }) => scenario.settings.money) ?? DEFAULT_TIMING;
}

function change(money: Money, changes: Partial<Money>): string | undefined {
  return refusal(editSettings({ money: changed(money, changes) }, 'Change costs'));
}

/** Upkeep is a share of the build cost, so it comes with the first one and goes with the last. */
function changeBuild(money: Money, build: number | undefined): string | undefined {
  if (build !== undefined) return change(money, pricesLinks(money) ? { build } : { build, upkeep: USUAL_UPKEEP });
  return change(money, { build, upkeep: undefined, ...(!money.lease && { buildLater: undefined, retire: undefined }) });
}

/** Keeps the yearly cost as it is, as far as there is a build cost to take a share of. */
function changeYearly(money: Money, kind: Yearly): void {
  const { build } = money;
  const lease = yearlyCost(money);
  const share = (amount: number): number => Number(((100 * amount) / (build || 1)).toPrecision(6));
  const upkeep = build ? { low: share(lease.low), high: share(lease.high) } : undefined;
  change(money, kind === 'lease' ? { lease, upkeep: undefined } : { upkeep, lease: undefined });
}

function YearlyFields({ money, kind }: { money: Money; kind: Yearly }): ReactElement {
  const { low, high }: Interval = money[kind] ?? { low: 0, high: 0 };
  const [name, holds] = kind === 'lease' ? (['Lease', 'money'] as const) : (['Upkeep', 'percent'] as const);
  const field = (end: keyof Interval, intervalWith: (value: number) => Interval): ReactElement => (
    <NumberField
      label={`${name} a year, ${end}`}
      holds={holds}
      value={money[kind]?.[end]}
      disabled={!pricesLinks(money)}
      onCommit={(value = 0) => change(money, { [kind]: intervalWith(value) })}
    />
  );
  return (
    <div className="field-grid">
      {/* The low is typed first, so it may pass the high and takes that along. */}
      {field('low', (value) => ({ low: value, high: Math.max(value, high) }))}
      {field('high', (value) => ({ low, high: value }))}
    </div>
  );
}

/** What a km costs to build and to keep. `beside` shares the first row. */
export function MoneyFields({ beside }: { beside: ReactElement }): ReactElement {
  const money = useMoney();
  const { build, buildLater, retire, upkeep, lease } = money;
  const amount = (label: string, field: 'buildLater' | 'retire', unlessGiven: number): ReactElement => (
    <NumberField
      label={label}
      holds="money"
      value={money[field]}
      placeholder={formatNumber(unlessGiven)}
      onCommit={(value) => change(money, { [field]: value })}
    />
  );
  return (
    <>
      <div className="field-grid">
        <NumberField
          label={lease ? 'Build or connect' : 'Build cost'}
          holds="money"
          value={build}
          onCommit={(value) => changeBuild(money, value)}
        />
        {beside}
      </div>
      <Segmented
        label="Yearly cost"
        options={YEARLY_OPTIONS}
        value={lease ? 'lease' : 'upkeep'}
        onChange={(kind) => changeYearly(money, kind)}
      />
      {(upkeep || !lease) && <YearlyFields money={money} kind="upkeep" />}
      {lease && <YearlyFields money={money} kind="lease" />}
      <p className="muted small">The low is paid until the later year. After it, anything up to the high.</p>
      <YearFields money={money} />
      <Fold title="Building later, and retiring" startsOpen={(buildLater ?? retire) !== undefined}>
        <div className="field-grid">
          {amount('Build later', 'buildLater', build ?? 0)}
          {amount('Retire', 'retire', 0)}
        </div>
      </Fold>
    </>
  );
}

function YearFields({ money }: { money: Money }): ReactElement {
  const field = (label: string, name: keyof typeof DEFAULT_TIMING): ReactElement => (
    <NumberField
      label={label}
      holds={name === 'discount' ? 'percent' : 'plain'}
      value={money[name]}
      onCommit={(value = DEFAULT_TIMING[name]) => change(money, { [name]: value })}
    />
  );
  return (
    <div className="year-fields">
      {field('Discount rate', 'discount')}
      {field('Later year', 'laterYear')}
      {field('Horizon year', 'years')}
    </div>
  );
}
