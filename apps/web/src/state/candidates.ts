import {
  bridgeParts,
  type CandidateOptions,
  counted,
  InputError,
  type Link,
  type Site,
  suggestLinks,
  type Warning,
} from '@regraft/domain';
import { create } from 'zustand';
import { toast } from '../ui/toasts.ts';
import { editOrToast } from './editing.ts';
import { openDialog, setTool } from './view.ts';
import { useWorkspace } from './workspace.ts';

/** What the last routing found. It holds for as long as the scenario has these sites. */
export const useRouteWarnings = create<{ warnings: Warning[]; sites?: Site[] }>(() => ({ warnings: [] }));

function addLinks(find: () => Link[], label: string, whenNone: string): void {
  try {
    const add = find();
    if (add.length === 0) toast(whenNone);
    else if (editOrToast({ links: { add } }, label)) {
      setTool('select');
      toast(`Added ${counted(add.length, 'candidate link')}.`);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    toast(error.message, { tone: 'error' });
  }
}

/** Straight links. With no options and with roads, the dialog asks which are wanted. */
export function addSuggestedLinks(options?: CandidateOptions): void {
  const { scenario } = useWorkspace.getState();
  if (!options && scenario.roads) return void openDialog('suggest');
  const whenNone =
    scenario.sites.length < 2
      ? 'Add at least two sites first.'
      : 'No links to add: neighbouring sites are linked already.';
  addLinks(() => suggestLinks(scenario, options), 'Suggest links', whenNone);
}

export function addBridges(): void {
  const { scenario } = useWorkspace.getState();
  addLinks(() => bridgeParts(scenario), 'Bridge parts', 'To be bridged, each part needs a site with a position.');
}
