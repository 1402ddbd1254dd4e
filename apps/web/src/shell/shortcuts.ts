import { redo, undo } from '../state/editing.ts';
import { setBudget } from '../state/planning.ts';
import { openDialog } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { isTyping } from '../ui/keys.ts';

const COMMAND = /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl';

export const APP_SHORTCUTS = [
  { keys: `${COMMAND}+Z`, action: 'Undo' },
  { keys: `${COMMAND}+Shift+Z`, action: 'Redo' },
  { keys: '[', action: 'Allow one swap fewer' },
  { keys: ']', action: 'Allow one swap more' },
  { keys: '?', action: 'Show this list' },
];

function stepBudget(step: number): void {
  const { budget, solved } = useWorkspace.getState();
  if (solved?.rows.some(({ swaps }) => swaps === budget + step)) setBudget(budget + step);
}

const WITH_COMMAND: Record<string, (event: KeyboardEvent) => void> = {
  z: ({ shiftKey }) => (shiftKey ? redo() : undo()),
  y: redo,
};

const ALONE: Record<string, () => void> = {
  '[': () => stepBudget(-1),
  ']': () => stepBudget(1),
  '?': () => openDialog('shortcuts'),
};

/** Once a field's entry is an edit, undo is the scenario's and no longer the text's. */
function isInCommittedField({ target }: KeyboardEvent): boolean {
  return target instanceof Element && target.matches('[data-committed=true]:not(dialog *)');
}

export function listenForShortcuts(): void {
  window.addEventListener('keydown', (event) => {
    // Ctrl with Alt is how many keyboards type a bracket.
    const hasCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (event.defaultPrevented || (isTyping(event) && !(hasCommand && isInCommittedField(event)))) return;
    const action = (hasCommand ? WITH_COMMAND : ALONE)[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action(event);
  });
}
