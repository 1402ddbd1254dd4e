import { describeIssue, type Issue } from '@regraft/domain';
import { type ChangeEvent, type KeyboardEvent, type ReactElement, useId } from 'react';
import { useDraft } from './drafts.tsx';
import { formatNumber, parseNumber } from './format.ts';

interface FieldProps {
  label: string;
  hideLabel?: boolean;
  unit?: string;
  hint?: string;
  placeholder?: string;
  disabled?: boolean;
}

interface TextFieldProps extends FieldProps {
  value: string;
  /** Takes the entry, or gives the reason why not. */
  onCommit: (text: string) => string | undefined;
  kind?: 'line' | 'paragraph' | 'number';
}

/** The reason to show in a field for an edit that was refused. */
export function refusal(issues: Issue[]): string | undefined {
  return issues.length > 0 ? describeIssue(issues[0]) : undefined;
}

/** Commits on Enter or on leaving. A refused entry stays, marked, until it is corrected or Escape takes it back. */
export function TextField(props: TextFieldProps): ReactElement {
  const { label, hideLabel, unit, hint, placeholder, disabled, value, onCommit, kind = 'line' } = props;
  const id = useId();
  const [draft, setDraft] = useDraft(label, value);
  const note = draft?.reason ?? hint;

  function commit(): void {
    if (!draft) return;
    const reason = draft.text === value ? undefined : onCommit(draft.text);
    setDraft(reason ? { ...draft, reason } : undefined);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && kind !== 'paragraph') commit();
    if (event.key !== 'Escape' || !draft) return;
    event.preventDefault();
    event.stopPropagation();
    setDraft(undefined);
  }

  const Control = kind === 'paragraph' ? 'textarea' : 'input';
  return (
    <div className="field">
      <label className={hideLabel ? 'visually-hidden' : 'field-label'} htmlFor={id}>
        {unit ? `${label} (${unit})` : label}
      </label>
      <Control
        id={id}
        className={kind === 'number' ? 'input num' : 'input'}
        autoComplete="off"
        spellCheck={kind === 'paragraph'}
        value={draft?.text ?? value}
        placeholder={placeholder}
        disabled={disabled}
        data-committed={!draft}
        aria-invalid={Boolean(draft?.reason)}
        aria-describedby={note && `${id}-note`}
        onChange={({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) =>
          setDraft({ ...draft, over: value, text: target.value })
        }
        onKeyDown={onKeyDown}
        onBlur={commit}
      />
      {note && (
        <p id={`${id}-note`} className={draft?.reason ? 'field-reason' : 'field-hint'} aria-live="polite">
          {note}
        </p>
      )}
    </div>
  );
}

interface NumberFieldProps extends FieldProps {
  value?: number;
  /** An empty field commits `undefined`. */
  onCommit: (value: number | undefined) => string | undefined;
}

export function NumberField({ value, onCommit, ...rest }: NumberFieldProps): ReactElement {
  function commit(text: string): string | undefined {
    if (text.trim() === '') return onCommit(undefined);
    const number = parseNumber(text);
    return number === undefined ? `"${text}" is not a number. Write it like 1,200.5.` : onCommit(number);
  }
  return <TextField {...rest} kind="number" value={value === undefined ? '' : formatNumber(value)} onCommit={commit} />;
}
