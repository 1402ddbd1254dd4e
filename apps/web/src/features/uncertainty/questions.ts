import { CloudSunRain, CopyPlus, Dices, ReceiptText } from 'lucide-react';
import type { ListedQuestion } from '../../parts/QuestionList.tsx';
import { BackupDialog } from './BackupDialog.tsx';
import { BoundedDialog } from './BoundedDialog.tsx';
import { RecoverDialog } from './recover/RecoverDialog.tsx';

export const UNCERTAINTY_QUESTIONS: ListedQuestion[] = [
  {
    icon: Dices,
    title: 'Stress test',
    detail: 'Draw later prices at random, and see what each budget is likely to cost.',
    dockTab: 'stress',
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
