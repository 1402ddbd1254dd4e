import type { FileOptions, LayerReport } from '@regraft/formats/read';
import { ROLE_LABELS, ROLES_OF, type Role } from '@regraft/formats/values';
import { Plus } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import { SelectField } from '../../ui/SelectField.tsx';

type Mapping = NonNullable<FileOptions['columns']>;

interface ColumnTableProps {
  layer: LayerReport;
  mapping: Mapping;
  onChange: (mapping: Mapping) => void;
}

function rolesFor({ kind }: LayerReport): readonly Role[] {
  return kind && kind !== 'scenario' && kind !== 'futures'
    ? ROLES_OF[kind]
    : [...new Set([...ROLES_OF.sites, ...ROLES_OF.links])];
}

function listOf(given: Mapping[string]): Role[] {
  return given === 'extra' ? [] : [given].flat();
}

/** Only one column can have a role, so giving it to another takes it from the first. */
function withRoles(mapping: Mapping, name: string, roles: Role[]): Mapping {
  const others = Object.entries(mapping).flatMap(([other, given]) => {
    const kept = listOf(given).filter((role) => !roles.includes(role));
    return given === 'extra' || kept.length > 0 ? [[other, given === 'extra' ? given : kept]] : [];
  });
  return Object.fromEntries([...others, [name, roles.length > 0 ? [...new Set(roles)] : 'extra']]);
}

interface RoleFieldsProps {
  name: string;
  roles: Role[];
  choices: readonly Role[];
  onChange: (roles: Role[]) => void;
}

/** One field for each role of a column, and a button that adds a field. */
function RoleFields({ name, roles, choices, onChange }: RoleFieldsProps): ReactElement {
  const [isAdding, setAdding] = useState(false);
  const shown = roles.length === 0 || isAdding ? [...roles, 'extra' as const] : roles;
  return (
    <div className="import-column-roles">
      {shown.map((role, at) => (
        <SelectField<Role | 'extra'>
          key={at}
          hideLabel
          label={`${at === 0 ? 'Read' : 'Also read'} the column ${name} as`}
          options={[
            { value: 'extra', label: at === 0 ? 'Keep as it is' : 'Nothing more' },
            ...choices.map((value) => ({ value, label: ROLE_LABELS[value] })),
          ]}
          value={role}
          onChange={(next) => {
            setAdding(false);
            onChange(
              next === 'extra' ? roles.toSpliced(at, at === 0 ? roles.length : 1) : roles.toSpliced(at, 1, next),
            );
          }}
        />
      ))}
      {roles.length > 0 && !isAdding && (
        <IconButton small icon={Plus} label={`Give ${name} another role`} onClick={() => setAdding(true)} />
      )}
    </div>
  );
}

export function ColumnTable({ layer, mapping, onChange }: ColumnTableProps): ReactElement {
  const chosen = new Map(Object.entries(mapping));
  return (
    <table className="data-table import-columns small">
      <thead>
        <tr>
          <th>Column</th>
          <th>First values</th>
          <th>Read as</th>
        </tr>
      </thead>
      <tbody>
        {layer.columns.map(({ name, roles, examples }) => (
          <tr key={name}>
            <td className="truncate" title={name}>
              {name}
            </td>
            <td className="truncate muted" title={examples.join('\n')}>
              {examples.join(' · ')}
            </td>
            <td>
              <RoleFields
                name={name}
                roles={listOf(chosen.get(name) ?? roles)}
                choices={rolesFor(layer)}
                onChange={(next) => onChange(withRoles(mapping, name, next))}
              />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
