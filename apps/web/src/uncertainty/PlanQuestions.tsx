import { ChevronRight, CloudSunRain, CopyPlus, Dices, ReceiptText } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { showDockTab } from '../store/view.ts';
import { Section } from '../ui/Section.tsx';
import { BackupDialog } from './BackupDialog.tsx';
import { BoundedDialog } from './BoundedDialog.tsx';
import { RecoverDialog } from './recover/RecoverDialog.tsx';
import './uncertainty.css';

/** The one without a dialog is a tab of the dock. */
const QUESTIONS = [
  {
    icon: Dices,
    title: 'Stress test',
    detail: 'Draw later prices at random, and see what each budget is likely to cost.',
  },
  {
    icon: CloudSunRain,
    title: 'Not everything goes wrong',
    detail: 'Plan for a few links at their high, or for a limited overrun.',
    Dialog: BoundedDialog,
  },
  {
    icon: CopyPlus,
    title: 'Backup networks',
    detail: 'A main network and a backup that share few links, and their cost.',
    Dialog: BackupDialog,
  },
  {
    icon: ReceiptText,
    title: 'Recover',
    detail: 'The network is built and the prices have arrived: find the best swaps.',
    Dialog: RecoverDialog,
  },
];

export function PlanQuestions(): ReactElement {
  const [open, setOpen] = useState<(typeof QUESTIONS)[number]>();
  return (
    <Section title="Put the plan to the test">
      <ul className="plain-list question-list">
        {QUESTIONS.map((question) => (
          <li key={question.title}>
            <button
              type="button"
              className="list-button"
              onClick={() => (question.Dialog ? setOpen(question) : showDockTab('stress'))}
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
