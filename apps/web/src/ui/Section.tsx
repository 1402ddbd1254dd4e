import type { ReactElement, ReactNode } from 'react';

interface SectionProps {
  title?: string;
  action?: ReactNode;
  children: ReactNode;
}

/** One block of a side panel. */
export function Section({ title, action, children }: SectionProps): ReactElement {
  return (
    <section className="section stack">
      {title && (
        <div className="spread">
          <h2>{title}</h2>
          {action}
        </div>
      )}
      {children}
    </section>
  );
}
