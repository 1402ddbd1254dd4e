import {
  counted,
  isPlaceholderRate,
  listSome,
  pricesLinks,
  RATE_KINDS,
  type RateKind,
  ratesInForce,
  type Settings,
} from '@regraft/domain';
import { ChevronDown } from 'lucide-react';
import { type PropsWithChildren, type ReactElement, useMemo, useState } from 'react';
import { COST_LABELS } from '../../map/describe.ts';
import { editSettings } from '../../state/settings.ts';
import { showDockTab } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { NumberField, refusal, TextField } from '../../ui/Field.tsx';
import { formatRounded } from '../../ui/format.ts';
import { Menu, type MenuItem } from '../../ui/Menu.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { Section } from '../../ui/Section.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { Derivation } from './Derivation.tsx';
import { MoneyFields } from './MoneyFields.tsx';
import { STARTING_VALUES } from './starting-values.ts';
import { ZoneList } from './ZoneList.tsx';
import './costs.css';

const VIEWS = [
  { value: 'money', label: 'Over time' },
  { value: 'rates', label: 'Five rates (advanced)' },
] as const;

function ratesSet({ rates }: Settings): RateKind[] {
  return RATE_KINDS.filter((kind) => rates[kind] !== undefined);
}

function RateField({ kind }: { kind: RateKind }): ReactElement {
  const settings = useWorkspace(({ scenario }) => scenario.settings);
  return (
    <NumberField
      label={COST_LABELS[kind]}
      value={settings.rates[kind]}
      holds="money"
      ifNegative="A negative rate earns money for each km. Is that meant?"
      placeholder={formatRounded(ratesInForce(settings)[kind], 2)}
      hint={isPlaceholderRate(settings, kind) ? 'Placeholder' : undefined}
      onCommit={(rate) => refusal(editSettings({ rates: { ...settings.rates, [kind]: rate } }, 'Change rate'))}
    />
  );
}

function OwnCosts(): ReactElement | null {
  const links = useWorkspace(({ scenario }) => scenario.links);
  const count = useMemo(
    () =>
      links.filter(
        (link) => (link.costNow ?? link.costLow ?? link.costHigh ?? link.costAdd ?? link.costDrop) !== undefined,
      ).length,
    [links],
  );
  if (count === 0) return null;
  return (
    <Notice
      action={
        <Button small onClick={() => showDockTab('links')}>
          Open the links table
        </Button>
      }
    >
      A cost that is given on a link wins over these. That is so on{' '}
      {count === links.length ? 'every link' : counted(count, 'link')}.
    </Notice>
  );
}

/** Says when the figures on show are not the user's own, or not the ones in force. */
function MoneyNotice({ settings }: { settings: Settings }): ReactElement | null {
  const { money } = settings;
  const overriding = ratesSet(settings).map((kind) => `"${COST_LABELS[kind]}"`);
  if (overriding.length > 0) {
    const clear = pricesLinks(money) && (
      <Button small onClick={() => editSettings({ rates: {} }, 'Clear the rates')}>
        Use these costs instead
      </Button>
    );
    return (
      <Notice tone="warning" action={clear}>
        What is set under Five rates wins over the costs below: {listSome(overriding)}.
      </Notice>
    );
  }
  if (!pricesLinks(money)) return <p className="muted small">Give a build cost, or start from an example.</p>;
  const example = STARTING_VALUES.find((each) => JSON.stringify(each.money) === JSON.stringify(money));
  return example ? <Notice>Example figures only: {example.label.toLowerCase()}.</Notice> : null;
}

export function CostsPanel({ children }: PropsWithChildren): ReactElement {
  const settings = useWorkspace(({ scenario }) => scenario.settings);
  const { money } = settings;
  const [view, setView] = useState<'money' | 'rates'>(
    !pricesLinks(money) && ratesSet(settings).length > 0 ? 'rates' : 'money',
  );
  const examples = STARTING_VALUES.map(
    (example): MenuItem => ({
      label: example.label,
      onSelect() {
        editSettings({ money: example.money, rates: {} }, 'Use example costs');
        setView('money');
      },
    }),
  );
  const trigger = (
    <Button small>
      Examples <ChevronDown size={14} aria-hidden />
    </Button>
  );
  const currency = (
    <TextField
      label="Currency"
      placeholder="USD, EUR…"
      value={settings.currency}
      onCommit={(text) => refusal(editSettings({ currency: text.trim() }, 'Change currency'))}
    />
  );
  return (
    <>
      <Section
        title="Costs per km"
        action={
          <Menu label="Examples" align="end" trigger={trigger} items={[{ heading: 'Example figures' }, ...examples]} />
        }
      >
        <Segmented label="How costs are given" options={VIEWS} value={view} onChange={setView} />
        {view === 'money' ? (
          <>
            <MoneyNotice settings={settings} />
            <MoneyFields beside={currency} />
            <Derivation settings={settings} />
          </>
        ) : (
          <>
            <p className="muted small">
              In today's money. A link in use later costs between low and high, for lease, upkeep or renewal.
            </p>
            <div className="field-grid">
              <RateField kind="now" />
              {currency}
              {RATE_KINDS.slice(1).map((kind) => (
                <RateField key={kind} kind={kind} />
              ))}
            </div>
          </>
        )}
        <NumberField
          label="Detour factor"
          hint="1.3 makes links 30% longer than drawn."
          value={settings.detourFactor}
          onCommit={(detourFactor = 1) => refusal(editSettings({ detourFactor }, 'Change detour factor'))}
        />
        <OwnCosts />
      </Section>
      <ZoneList />
      {children}
    </>
  );
}
