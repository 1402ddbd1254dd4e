import { type ReactElement, useId } from 'react';
import type { ChoiceProps } from './Segmented.tsx';

export function SelectField<T extends string>(props: ChoiceProps<T> & { hideLabel?: boolean }): ReactElement {
  const { label, hideLabel, options, value, onChange } = props;
  const id = useId();
  return (
    <div className="field">
      <label className={hideLabel ? 'visually-hidden' : 'field-label'} htmlFor={id}>
        {label}
      </label>
      <select id={id} className="input" value={value} onChange={(event) => onChange(event.target.value as T)}>
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    </div>
  );
}
