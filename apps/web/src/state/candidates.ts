import { bridgeParts, type CandidateOptions, counted, InputError, type Link, suggestLinks } from '@regraft/domain';
import { toast } from '../ui/toasts.ts';
import { editOrToast } from './editing.ts';
import { setTool } from './view.ts';
import { useWorkspace } from './workspace.ts';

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

export function addSuggestedLinks(options?: CandidateOptions): void {
  const { scenario } = useWorkspace.getState();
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
