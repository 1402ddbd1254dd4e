import type { ReactElement } from 'react';

interface CheckboxProps {
  label: string;
  checked?: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ label, checked = false, onChange }: CheckboxProps): ReactElement {
  return (
    <label className="row">
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}
