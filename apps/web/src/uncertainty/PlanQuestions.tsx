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
    <Section title="Put the plan to the test">
      <ul className="plain-list question-list">
        <Entry
          icon={Dices}
          title="Stress test"
          detail="Draw later prices at random, and see what each budget is likely to cost."
          onOpen={() => showDockTab('stress')}
        />
        <Entry
          icon={CloudSunRain}
          title="Not everything goes wrong"
          detail="Plan for a few links at their high, or for a limited overrun, instead of the worst case."
          onOpen={() => setOpen('bounded')}
        />
        <Entry
          icon={CopyPlus}
          title="Backup networks"
          detail="A main network and a backup that share few links, and what that safety costs."
          onOpen={() => setOpen('backup')}
        />
        <Entry
          icon={ReceiptText}
          title="Recover"
          detail="The network is built and the prices have arrived: find the best swaps."
          onOpen={() => setOpen('recover')}
        />
      </ul>
      <p className="muted small">To learn why the plan uses a link, or passes it over, select the link on the map.</p>
      {open === 'recover' && <RecoverDialog onClose={close} />}
      {open === 'bounded' && <BoundedDialog onClose={close} />}
      {open === 'backup' && <BackupDialog onClose={close} />}
    </Section>
  );
}
