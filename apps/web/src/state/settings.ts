import type { Issue, Settings } from '@regraft/domain';
import { edit } from './editing.ts';
import { useWorkspace } from './workspace.ts';

export function editSettings(change: Partial<Settings>, label: string): Issue[] {
  return edit({ settings: { ...useWorkspace.getState().scenario.settings, ...change } }, label);
}
