import { counted, subtractAmounts } from '@regraft/domain';
import {
  BACKUP_PRICING_LABELS,
  BASIS_LABELS,
  type Backup,
  type BackupPricing,
  describeFewestShared,
  MAX_NETWORKS,
  networkLabels,
} from '@regraft/planner';
import { Fragment, type ReactElement, useMemo, useState } from 'react';
import { answerExports } from '../../parts/exports.ts';
import { Headline, type Presentation, QuestionDialog } from '../../parts/QuestionDialog.tsx';
import { type Answered, useLiveAnswer } from '../../state/answers.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { NumberField } from '../../ui/Field.tsx';
import { formatMoney, moneyColumn } from '../../ui/format.ts';
import { Segmented } from '../../ui/Segmented.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import { commitCount } from './counts.ts';
import { backupPaint } from './paints.ts';
import { SharingChart } from './SharingChart.tsx';

const PRICINGS: { value: BackupPricing; label: string }[] = [
  { value: 'whole-life', label: 'Whole life' },
  { value: 'by-stage', label: 'Main now, backup later' },
];

const NETWORK_OPTIONS = Array.from({ length: MAX_NETWORKS - 1 }, (_, i) => ({
  value: String(i + 2),
  label: `Main and ${counted(i + 1, 'backup')}`,
}));

function present(answered: Answered<'backup'>, drawn: number): Presentation {
  const { scenario, answer } = answered;
  return {
    title: `${answer.networks.length} networks that share ${counted(answer.shared, 'link')}`,
    scenario,
    paint: backupPaint(scenario.links, answer, Math.min(drawn, answer.networks.length - 1)),
    exports: answerExports(answered, 'backup', {
      links: 'Links of each network',
      limits: 'Total against shared links',
    }),
  };
}

interface OutcomeProps {
  backup: Backup;
  currency: string;
  onChoose: (maxShared: number) => void;
}

function Outcome({ backup, currency, onChoose }: OutcomeProps): ReactElement {
  const { total, shared, costs, rows, unavoidable } = backup;
  const money = moneyColumn(currency, costs);
  const later = BASIS_LABELS[backup.basis].toLowerCase();
  const paid = (place: number): string =>
    backup.pricing === 'whole-life' ? `now and later (${later})` : place === 0 ? 'now' : `later (${later})`;
  const cheapest = rows[rows.length - 1];
  const extra = subtractAmounts(total, cheapest.total);
  return (
    <>
      <Headline label={`Total, with ${counted(shared, 'link')} shared`} amount={total} currency={currency} isProven />
      <p>
        {extra.units > 0n
          ? `That is ${formatMoney(extra)} more than the cheapest networks, which share ${counted(cheapest.maxShared, 'link')}.`
          : 'Sharing more would save nothing.'}{' '}
        {describeFewestShared(rows[0].maxShared, unavoidable)}
      </p>
      <dl className="facts small">
        {networkLabels(backup).map((label, place) => (
          <Fragment key={label}>
            <dt>{`${label}, ${paid(place)}`}</dt>
            <dd>{money(costs[place])}</dd>
          </Fragment>
        ))}
      </dl>
      {rows.length > 1 && <SharingChart rows={rows} chosen={shared} onChoose={onChoose} />}
    </>
  );
}

export function BackupDialog({ onClose }: { onClose: () => void }): ReactElement {
  const basis = useWorkspace((state) => state.basis);
  const [pricing, setPricing] = useState<BackupPricing>('whole-life');
  const [networks, setNetworks] = useState(2);
  const [maxShared, setMaxShared] = useState<number>();
  const [drawn, setDrawn] = useState(1);
  const request = useMemo(() => ({ basis, pricing, networks, maxShared }), [basis, pricing, networks, maxShared]);
  const live = useLiveAnswer('backup', request);
  const { last } = live;
  const presentation = useMemo(() => last && present(last, drawn), [last, drawn]);
  const backups = last
    ? networkLabels(last.answer)
        .map((label, place) => ({ value: String(place), label }))
        .slice(1)
    : [];

  function commitLimit(limit: number | undefined): string | undefined {
    if (limit !== undefined) return commitCount(setMaxShared)(limit);
    setMaxShared(undefined);
    return undefined;
  }

  const outcome = last && (
    <Outcome backup={last.answer} currency={last.scenario.settings.currency} onChoose={setMaxShared} />
  );
  return (
    <QuestionDialog title="Backup networks" live={live} presentation={presentation} onClose={onClose} outcome={outcome}>
      <p className="muted">
        Each network reaches every site by itself. A shared link is in all of them, so losing it breaks them all.
      </p>
      <div className="field-grid">
        <SelectField
          label="Networks"
          options={NETWORK_OPTIONS}
          value={String(networks)}
          onChange={(count) => setNetworks(Number(count))}
        />
        <NumberField
          label="Shared links, at most"
          placeholder="As few as possible"
          value={maxShared}
          onCommit={commitLimit}
        />
        {backups.length > 1 && (
          <SelectField
            label="On the map, with the main"
            options={backups}
            value={String(Math.min(drawn, backups.length))}
            onChange={(place) => setDrawn(Number(place))}
          />
        )}
      </div>
      <Segmented label="Pricing" options={PRICINGS} value={pricing} onChange={setPricing} />
      <p className="muted small">
        {BACKUP_PRICING_LABELS[pricing]}. {last?.answer.notes.join(' ')}
      </p>
    </QuestionDialog>
  );
}
