import type { FileOptions, LayerReport } from '@regraft/formats/read';
import { ROLE_LABELS, ROLES_OF, type Role } from '@regraft/formats/values';
import type { ReactElement } from 'react';
import { SelectField } from '../../ui/SelectField.tsx';

type Mapping = NonNullable<FileOptions['columns']>;

interface ColumnTableProps {
  layer: LayerReport;
  mapping: Mapping;
  onChange: (mapping: Mapping) => void;
}

function rolesFor({ kind }: LayerReport): readonly Role[] {
  return kind && kind !== 'scenario' ? ROLES_OF[kind] : [...new Set([...ROLES_OF.sites, ...ROLES_OF.links])];
}

/** Only one column can have a role, so giving it to another takes it from the first. */
function withRole(mapping: Mapping, name: string, role: Role | 'extra'): Mapping {
  const others = Object.entries(mapping).filter(([, given]) => given === 'extra' || given !== role);
  return Object.fromEntries([...others, [name, role]]);
}

export function ColumnTable({ layer, mapping, onChange }: ColumnTableProps): ReactElement {
  const options = [
    { value: 'extra' as const, label: 'Keep as it is' },
    ...rolesFor(layer).map((value) => ({ value, label: ROLE_LABELS[value] })),
  ];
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
              <SelectField
                hideLabel
                label={`Read the column ${name} as`}
                options={options}
                value={chosen.get(name) ?? roles[0] ?? 'extra'}
                onChange={(role) => onChange(withRole(mapping, name, role))}
              />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
