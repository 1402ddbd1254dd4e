import { RATE_KINDS, type Zone } from '@regraft/domain';
import type { ReactElement } from 'react';
import { COST_LABELS } from '../../map/describe.ts';
import { edit } from '../../state/editing.ts';
import { changed } from '../../state/item-edits.ts';
import { NumberField, refusal, TextField } from '../../ui/Field.tsx';
import { Section } from '../../ui/Section.tsx';
import { ItemProblems } from './shared.tsx';

export function ZoneDetails({ zone }: { zone: Zone }): ReactElement {
  const change = (changes: Partial<Zone>): string | undefined =>
    refusal(edit({ zones: { update: [changed(zone, changes)] } }, 'Change zone'));
  return (
    <>
      <Section>
        <ItemProblems isAbout={({ zoneId }) => zoneId === zone.id} />
        <TextField label="Name" value={zone.name ?? ''} onCommit={(name) => change({ name: name || undefined })} />
      </Section>
      <Section title="Cost factors">
        <div className="stack field-rows">
          {RATE_KINDS.map((kind) => (
            <NumberField
              key={kind}
              label={`${COST_LABELS[kind]} ×`}
              value={zone.factors[kind]}
              placeholder="1"
              onCommit={(factor) => change({ factors: changed(zone.factors, { [kind]: factor }) })}
            />
          ))}
        </div>
        <p className="muted small">
          Each multiplies its rate on the share of a link that lies inside: 2 doubles it, 1 changes nothing. Overlapping
          zones multiply. A cost typed on a link is not affected.
        </p>
      </Section>
    </>
  );
}
