/** The rules of one or many links or sites. Where they differ, the field says so until one is chosen for all. */
import type { Issue, Link, Rule, Site, Stage } from '@regraft/domain';
import { type ReactElement, useState } from 'react';
import { changeLinks, changeSites } from '../../state/item-edits.ts';
import { refusal } from '../../ui/Field.tsx';
import { SelectField } from '../../ui/SelectField.tsx';

const MIXED = 'mixed';

interface RuleFieldProps<T extends string> {
  label: string;
  labels: Record<T, string>;
  values: T[];
  onChange: (value: T) => Issue[];
}

function RuleField<T extends string>({ label, labels, values, onChange }: RuleFieldProps<T>): ReactElement {
  const [reason, setReason] = useState<string>();
  const value = values.every((other) => other === values[0]) ? values[0] : MIXED;
  const options = Object.entries<string>(labels).map(([value, label]) => ({ value, label }));
  if (value === MIXED) options.unshift({ value, label: 'Mixed' });
  return (
    <div>
      <SelectField<string>
        label={label}
        options={options}
        value={value}
        onChange={(chosen) => setReason(refusal(onChange(chosen as T)))}
      />
      {reason && (
        <p className="field-reason" role="alert">
          {reason}
        </p>
      )}
    </div>
  );
}

const RULE_LABELS: Record<Rule, string> = { optional: 'Optional', required: 'Required', forbidden: 'Forbidden' };
const STAGE_LABELS: Record<Stage, string> = { now: 'Now', later: 'Later' };

export function LinkRules({ links }: { links: Link[] }): ReactElement {
  return (
    <div className="stack field-rows">
      <RuleField
        label="Status"
        labels={{ candidate: 'Candidate', existing: 'Existing' }}
        values={links.map(({ existing }) => (existing ? 'existing' : 'candidate'))}
        onChange={(status) => changeLinks(links, () => ({ existing: status === 'existing' || undefined }))}
      />
      {(['now', 'later'] as const).map((stage) => (
        <RuleField
          key={stage}
          label={`Rule ${stage}`}
          labels={RULE_LABELS}
          values={links.map((link) => link[stage] ?? 'optional')}
          onChange={(rule) => changeLinks(links, () => ({ [stage]: rule === 'optional' ? undefined : rule }))}
        />
      ))}
    </div>
  );
}

export function SiteRules({ sites }: { sites: Site[] }): ReactElement {
  return (
    <div className="field-rows">
      <RuleField
        label="Joins the network"
        labels={STAGE_LABELS}
        values={sites.map(({ joins }) => joins ?? 'now')}
        onChange={(stage) => changeSites(sites, { joins: stage === 'later' ? stage : undefined })}
      />
    </div>
  );
}
