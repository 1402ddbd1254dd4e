import { ChevronRight, type LucideIcon } from 'lucide-react';
import { type ComponentType, type ReactElement, useState } from 'react';
import { showDockTab } from '../state/view.ts';
import { type DockTab, useWorkspace } from '../state/workspace.ts';
import { Section } from '../ui/Section.tsx';
import './questions.css';

/** A line of the What if tab. It opens its dialog, or else a tab of the dock. */
export interface ListedQuestion {
  icon: LucideIcon;
  title: string;
  detail: string;
  Dialog?: ComponentType<{ onClose: () => void }>;
  dockTab?: DockTab;
}

export function QuestionList({ questions }: { questions: ListedQuestion[] }): ReactElement {
  const [open, setOpen] = useState<ListedQuestion>();
  const hasPlan = useWorkspace(({ solved }) => solved !== undefined);
  if (!hasPlan) return <p className="empty">Once there is a plan, you can put it to the test here.</p>;
  return (
    <Section title="Put the plan to the test">
      <ul className="plain-list question-list">
        {questions.map((question) => (
          <li key={question.title}>
            <button
              type="button"
              className="list-button"
              onClick={() => (question.dockTab ? showDockTab(question.dockTab) : setOpen(question))}
            >
              <question.icon size={17} aria-hidden />
              <span className="question-name">
                <strong>{question.title}</strong> <span className="muted small">{question.detail}</span>
              </span>
              <ChevronRight size={14} aria-hidden />
            </button>
          </li>
        ))}
      </ul>
      <p className="muted small">To learn why the plan uses a link, or passes it over, select the link on the map.</p>
      {open?.Dialog && <open.Dialog onClose={() => setOpen(undefined)} />}
    </Section>
  );
}
