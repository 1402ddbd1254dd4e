import { type ReactElement, useId, useState } from 'react';
import { Button } from '../../ui/Button.tsx';

interface NameFormProps {
  label: string;
  action: string;
  initial?: string;
  placeholder?: string;
  disabled?: boolean;
  /** True clears the field. */
  onSubmit: (name: string) => boolean | Promise<boolean>;
}

export function NameForm({
  label,
  action,
  initial = '',
  placeholder,
  disabled,
  onSubmit,
}: NameFormProps): ReactElement {
  const id = useId();
  const [name, setName] = useState(initial);
  return (
    <form
      className="field"
      onSubmit={async (event) => {
        event.preventDefault();
        if (await onSubmit(name.trim())) setName('');
      }}
    >
      <label className="field-label" htmlFor={id}>
        {label}
      </label>
      <div className="row">
        <input
          id={id}
          className="input"
          data-autofocus
          autoComplete="off"
          placeholder={placeholder}
          value={name}
          onFocus={(event) => event.target.select()}
          onChange={(event) => setName(event.target.value)}
        />
        <Button type="submit" variant="primary" disabled={disabled || name.trim() === ''}>
          {action}
        </Button>
      </div>
    </form>
  );
}
