import { FACTOR_FIELDS, type Issue, listFields, pricesLinks, ZONE_FIELDS, type Zone } from '@regraft/domain';
import type { ReactElement } from 'react';
import { edit } from '../../state/editing.ts';
import { changed } from '../../state/item-edits.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { refusal, TextField } from '../../ui/Field.tsx';
import { Fold } from '../../ui/Fold.tsx';
import { Section } from '../../ui/Section.tsx';
import { Fields } from './Fields.tsx';
import { ItemProblems } from './shared.tsx';

const FACTORS = listFields(FACTOR_FIELDS);
const ON_SPENDING = FACTORS.filter(({ key }) => key === 'build' || key === 'upkeep');
const ON_RATES = FACTORS.filter((field) => !ON_SPENDING.includes(field));

export function ZoneDetails({ zone }: { zone: Zone }): ReactElement {
  const hasMoney = useWorkspace(({ scenario }) => pricesLinks(scenario.settings.money));
  const change = (changes: Partial<Zone>): Issue[] =>
    edit({ zones: { update: [changed(zone, changes)] } }, 'Change zone');
  const factors = (fields: typeof FACTORS): ReactElement => (
    <Fields
      items={[zone.factors]}
      fields={fields}
      onChange={(changes) => change({ factors: changed(zone.factors, changes) })}
    />
  );
  return (
    <>
      <Section>
        <ItemProblems isAbout={({ zoneId }) => zoneId === zone.id} />
        <TextField
          label="Name"
          value={zone.name ?? ''}
          onCommit={(name) => refusal(change({ name: name || undefined }))}
        />
        <Fields items={[zone]} fields={listFields(ZONE_FIELDS)} onChange={change} />
      </Section>
      <Section title="Cost factors">
        {factors(ON_SPENDING)}
        <p className="muted small">
          Each multiplies its cost on the share of a link that lies inside: 2 doubles it, 1 changes nothing. Overlapping
          zones multiply. A cost typed on a link is not affected.
        </p>
        <Fold
          key={zone.id}
          title="Rate by rate, in their place"
          startsOpen={!hasMoney || ON_RATES.some(({ key }) => zone.factors[key] !== undefined)}
        >
          {factors(ON_RATES)}
        </Fold>
      </Section>
    </>
  );
}
