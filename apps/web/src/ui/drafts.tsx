import { createContext, type ReactElement, type ReactNode, use, useState } from 'react';

/** What was typed over the value `over`, and is not yet taken. */
export interface Draft {
  over: string;
  text: string;
  reason?: string;
}

const Scope = createContext<string | undefined>(undefined);
const kept = new Map<string, Draft | undefined>();

/** Fields inside keep a refused entry, by scope and label, while they are off the screen. */
export function KeepEntries({ scope, children }: { scope: string; children: ReactNode }): ReactElement {
  return (
    <Scope key={scope} value={scope}>
      {children}
    </Scope>
  );
}

export function forgetEntries(): void {
  kept.clear();
}

/** A draft lapses when the value under it changes. */
export function useDraft(label: string, value: string): [Draft | undefined, (draft: Draft | undefined) => void] {
  const scope = use(Scope);
  const key = JSON.stringify([scope, label]);
  const [draft, setDraft] = useState(kept.get(key));
  function change(next: Draft | undefined): void {
    if (scope !== undefined) kept.set(key, next);
    setDraft(next);
  }
  return [draft?.over === value ? draft : undefined, change];
}
