import { ChevronRight, CloudSunRain, CopyPlus, Dices, type LucideIcon, ReceiptText } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { showDockTab } from '../store/view.ts';
import { Section } from '../ui/Section.tsx';
import { BackupDialog } from './BackupDialog.tsx';
import { BoundedDialog } from './BoundedDialog.tsx';
import { RecoverDialog } from './recover/RecoverDialog.tsx';
import './uncertainty.css';

interface EntryProps {
  icon: LucideIcon;
  title: string;
  detail: string;
  onOpen: () => void;
}

function Entry({ icon: Icon, title, detail, onOpen }: EntryProps): ReactElement {
  return (
    <li>
      <button type="button" className="list-button" onClick={onOpen}>
        <Icon size={17} aria-hidden />
        <span>
          <strong>{title}</strong> <span className="muted small">{detail}</span>
        </span>
        <ChevronRight size={14} aria-hidden />
      </button>
    </li>
  );
}

export function PlanQuestions(): ReactElement {
  const [open, setOpen] = useState<'recover' | 'bounded' | 'backup'>();
  const close = (): void => setOpen(undefined);
  return (
    <Section title="What if…">
      <ul className="plain-list question-list">
        <Entry
          icon={Dices}
          title="Stress test"
          detail="What is it likely to cost?"
          onOpen={() => showDockTab('stress')}
        />
        <Entry
          icon={CloudSunRain}
          title="Not everything goes wrong"
          detail="Plan for a few setbacks only"
          onOpen={() => setOpen('bounded')}
        />
        <Entry
          icon={CopyPlus}
          title="Backup networks"
          detail="What does a second route cost?"
          onOpen={() => setOpen('backup')}
        />
        <Entry
          icon={ReceiptText}
          title="Recover"
          detail="Prices arrived: which swaps now?"
          onOpen={() => setOpen('recover')}
        />
      </ul>
      {open === 'recover' && <RecoverDialog onClose={close} />}
      {open === 'bounded' && <BoundedDialog onClose={close} />}
      {open === 'backup' && <BackupDialog onClose={close} />}
    </Section>
  );
}
