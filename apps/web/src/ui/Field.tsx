import { describeIssue, type Issue } from '@regraft/domain';
import { type ChangeEvent, type KeyboardEvent, type ReactElement, useId } from 'react';
import { Button } from './Button.tsx';
import { type Draft, useDraft } from './drafts.tsx';
import { formatNumber, type NumberKind, readingsOf } from './format.ts';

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
  /** For an entry that was queried: what it may mean, each with the way to take it so. */
  answers?: (text: string) => { label: string; take: () => string | undefined }[];
}

/** The reason to show in a field for an edit that was refused. */
export function refusal(issues: Issue[]): string | undefined {
  return issues.length > 0 ? describeIssue(issues[0]) : undefined;
}

/** Commits on Enter or on leaving. A refused entry stays, marked, until it is corrected or Escape takes it back. */
export function TextField(props: TextFieldProps): ReactElement {
  const { label, hideLabel, unit, hint, placeholder, disabled, value, onCommit, kind = 'line', answers } = props;
  const id = useId();
  const [draft, setDraft] = useDraft(label, value);
  const note = draft?.reason ?? hint;

  function settle(entry: Draft, reason: string | undefined): void {
    setDraft(reason ? { ...entry, reason } : undefined);
  }

  function commit(): void {
    if (draft) settle(draft, draft.text === value ? undefined : onCommit(draft.text));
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
      {draft?.reason && answers && (
        <div className="field-answers row wrap">
          {answers(draft.text).map(({ label: answer, take }) => (
            <Button key={answer} small onClick={() => settle(draft, take())}>
              {answer}
            </Button>
          ))}
        </div>
      )}
    </div>
  );
}

interface NumberFieldProps extends FieldProps {
  value?: number;
  holds?: NumberKind;
  /** Why a negative number may be a slip. It is then taken only once it is confirmed. */
  ifNegative?: string;
  /** An empty field commits `undefined`. */
  onCommit: (value: number | undefined) => string | undefined;
}

export function NumberField({ value, onCommit, holds, ifNegative, ...rest }: NumberFieldProps): ReactElement {
  function queryOf(text: string): string | undefined {
    const [first, second] = readingsOf(text, holds);
    if (second !== undefined) return `"${text.trim()}" can be read in two ways. Which is meant?`;
    return first < 0 ? ifNegative : undefined;
  }
  function commit(text: string): string | undefined {
    if (text.trim() === '') return onCommit(undefined);
    const [number] = readingsOf(text, holds);
    if (number !== undefined) return queryOf(text) ?? onCommit(number);
    return `"${text}" is not a number. Write it like ${holds === 'percent' ? '2.5%' : '1,200.5 or 10k'}.`;
  }
  const answers: TextFieldProps['answers'] = (text) =>
    (queryOf(text) ? readingsOf(text, holds) : []).map((number) => ({
      label: `Use ${formatNumber(number)}`,
      take: () => onCommit(number),
    }));
  const shown = value === undefined ? '' : `${formatNumber(value)}${holds === 'percent' ? '%' : ''}`;
  return <TextField {...rest} kind="number" value={shown} onCommit={commit} answers={answers} />;
}
