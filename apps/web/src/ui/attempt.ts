import { messageOf } from './format.ts';
import { toast } from './toasts.ts';

/** Runs an action that has no place of its own to show a failure. */
export async function attempt(action: () => Promise<unknown>): Promise<void> {
  try {
    await action();
  } catch (error) {
    toast(messageOf(error), { tone: 'error' });
  }
}
