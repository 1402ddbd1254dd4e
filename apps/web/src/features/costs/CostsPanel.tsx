import { counted, isPlaceholderRate, type RateKind, ratesInForce } from '@regraft/domain';
import { type ReactElement, useMemo } from 'react';
import { COST_LABELS } from '../../map/describe.ts';
import { editSettings } from '../../state/settings.ts';
import { showDockTab } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { Button } from '../../ui/Button.tsx';
import { NumberField, refusal, TextField } from '../../ui/Field.tsx';
import { formatNumber } from '../../ui/format.ts';
import { Notice } from '../../ui/Notice.tsx';
import { Section } from '../../ui/Section.tsx';
import { ZoneList } from './ZoneList.tsx';

function RateField({ kind }: { kind: RateKind }): ReactElement {
  const settings = useWorkspace(({ scenario }) => scenario.settings);
  return (
    <NumberField
      label={COST_LABELS[kind]}
      value={settings.rates[kind]}
      placeholder={formatNumber(ratesInForce(settings)[kind])}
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
      A cost that is given on a link wins over these rates. That is so on{' '}
      {count === links.length ? 'every link' : counted(count, 'link')}.
    </Notice>
  );
}

export function CostsPanel(): ReactElement {
  const settings = useWorkspace(({ scenario }) => scenario.settings);
  const unit = settings.currency ? `${settings.currency} per km` : 'per km';
  return (
    <>
      <Section title="Rates" action={<span className="muted small">{unit}</span>}>
        <div className="field-grid">
          <RateField kind="now" />
          <TextField
            label="Currency"
            placeholder="USD, EUR…"
            value={settings.currency}
            onCommit={(text) => refusal(editSettings({ currency: text.trim() }, 'Change currency'))}
          />
          <RateField kind="low" />
          <RateField kind="high" />
        </div>
        <p className="muted small">
          A link in use later costs something between low and high, for lease, upkeep or renewal.
        </p>
        <NumberField
          label="Detour factor"
          hint="1.3 makes links 30% longer than drawn."
          value={settings.detourFactor}
          onCommit={(detourFactor = 1) => refusal(editSettings({ detourFactor }, 'Change detour factor'))}
        />
        <OwnCosts />
      </Section>
      <Section title="Swapping later" action={<span className="muted small">{unit}</span>}>
        <div className="field-grid">
          <RateField kind="add" />
          <RateField kind="drop" />
        </div>
      </Section>
      <ZoneList />
    </>
  );
}
