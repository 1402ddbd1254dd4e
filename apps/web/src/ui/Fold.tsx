import { type ReactElement, type ReactNode, useState } from 'react';

interface FoldProps {
  title: ReactNode;
  startsOpen?: boolean;
  children: ReactNode;
}

/** Detail that stays out of the way, and is not rendered, until it is asked for. */
export function Fold({ title, startsOpen = false, children }: FoldProps): ReactElement {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <details className="fold" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && <div className="stack">{children}</div>}
    </details>
  );
}
