/** The model's fields for one item or many. Where the items differ, a field says so until it is set for all. */

import {
  type Field,
  type FieldValue,
  type Issue,
  LINK_FIELDS,
  type Link,
  listFields,
  SITE_FIELDS,
  type Site,
  storedValue,
} from '@regraft/domain';
import { type ReactElement, useState } from 'react';
import { changeLinks, changeSites } from '../../state/item-edits.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { NumberField, refusal } from '../../ui/Field.tsx';
import { Fold } from '../../ui/Fold.tsx';
import { SelectField } from '../../ui/SelectField.tsx';

const MIXED = 'mixed';

interface ControlProps {
  field: Field;
  values: FieldValue[];
  onChange: (value: FieldValue) => Issue[];
}

function WordControl({ field, values, onChange }: ControlProps): ReactElement {
  const [reason, setReason] = useState<string>();
  const words = field.words ?? ['no', 'yes'];
  const wordOf = (value: FieldValue): string => (value === true ? 'yes' : String(value || words[0]));
  const first = wordOf(values[0]);
  const value = values.every((other) => wordOf(other) === first) ? first : MIXED;
  const options = [...(value === MIXED ? [MIXED] : []), ...words].map((word) => ({
    value: word,
    label: word[0].toUpperCase() + word.slice(1),
  }));
  const choose = (word: string): void =>
    setReason(refusal(onChange(storedValue(field, field.words ? word : word === 'yes'))));
  return (
    <div title={field.hint}>
      <SelectField<string> label={field.label} options={options} value={value} onChange={choose} />
      {reason && (
        <p className="field-reason" role="alert">
          {reason}
        </p>
      )}
    </div>
  );
}

function NumberControl({ field, values, onChange }: ControlProps): ReactElement {
  const isSame = values.every((value) => value === values[0]);
  const usual = field.kind === 'factor' ? '1' : undefined;
  return (
    <div title={field.hint}>
      <NumberField
        label={field.label}
        value={isSame ? (values[0] as number | undefined) : undefined}
        holds={field.kind === 'money' ? 'money' : undefined}
        placeholder={isSame ? usual : 'Mixed'}
        onCommit={(value) => refusal(onChange(value))}
      />
    </div>
  );
}

interface FieldsProps<Item> {
  items: readonly Item[];
  fields: (Field & { key: keyof Item & string })[];
  onChange: (changes: Partial<Item>) => Issue[];
}

/** Text names one item, so it has no place here. */
export function Fields<Item>({ items, fields, onChange }: FieldsProps<Item>): ReactElement {
  return (
    <div className="stack field-rows">
      {fields.map((field) => {
        if (field.kind === 'text') return null;
        const Control = field.kind === 'word' || field.kind === 'flag' ? WordControl : NumberControl;
        return (
          <Control
            key={field.key}
            field={field}
            values={items.map((item) => item[field.key] as FieldValue)}
            onChange={(value) => onChange({ [field.key]: value } as Partial<Item>)}
          />
        );
      })}
    </div>
  );
}

const LINK_RULES = listFields(LINK_FIELDS).filter(({ kind }) => kind === 'word' || kind === 'flag');
const SITE_RULES = listFields(SITE_FIELDS).filter(({ key }) => key !== 'lon' && key !== 'lat');
const OF_CHOICE = SITE_RULES.filter(({ key }) => ['aloneNow', 'aloneLater', 'pinned'].includes(key));

export function LinkRules({ links }: { links: Link[] }): ReactElement {
  return <Fields items={links} fields={LINK_RULES} onChange={(changes) => changeLinks(links, () => changes)} />;
}

export function SiteRules({ sites }: { sites: Site[] }): ReactElement {
  const hasStandAlone = useWorkspace(({ scenario }) => scenario.settings.alone !== undefined);
  const fields = (some: typeof SITE_RULES): ReactElement => (
    <Fields items={sites} fields={some} onChange={(changes) => changeSites(sites, changes)} />
  );
  const isUsed = hasStandAlone || sites.some((site) => OF_CHOICE.some(({ key }) => site[key] !== undefined));
  return (
    <>
      {fields(SITE_RULES.filter((field) => !OF_CHOICE.includes(field)))}
      <Fold title="If it may stand alone" startsOpen={isUsed}>
        {fields(OF_CHOICE)}
      </Fold>
    </>
  );
}
