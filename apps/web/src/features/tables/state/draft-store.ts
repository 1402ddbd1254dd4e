/** Holds the drafts of the open scenario. Undo and redo take them along, and they outlive the page. */
import type { Edit } from '@regraft/domain';
import { createStore, del, get, set } from 'idb-keyval';
import { create } from 'zustand';
import { onEdit } from '../../../state/editing.ts';
import { useWorkspace } from '../../../state/workspace.ts';
import { type Drafts, NO_DRAFTS } from '../model/drafts.ts';
import type { Kind } from '../model/table.ts';

type AllDrafts = Record<Kind, Drafts>;

// The number is that of the stored format.
const stored = createStore('regraft-table-drafts-1', 'drafts');

export const useDrafts = create<AllDrafts>(() => ({ sites: NO_DRAFTS, links: NO_DRAFTS }));

/** A browser may refuse to store anything. The drafts then last as long as the page. */
function ignoreRefusal(): undefined {
  return undefined;
}

export function setDrafts(changed: Partial<AllDrafts>): void {
  const before = useDrafts.getState();
  const { sites, links } = { ...before, ...changed };
  const { scenarioId } = useWorkspace.getState();
  if (!scenarioId || (sites === before.sites && links === before.links)) return;
  useDrafts.setState({ sites, links });
  (sites.size + links.size > 0 ? set(scenarioId, { sites, links }, stored) : del(scenarioId, stored)).catch(
    ignoreRefusal,
  );
}

export async function loadDrafts(scenarioId: string | undefined): Promise<void> {
  useDrafts.setState(useDrafts.getInitialState());
  const kept = scenarioId && (await get<AllDrafts>(scenarioId, stored).catch(ignoreRefusal));
  if (kept && useWorkspace.getState().scenarioId === scenarioId) useDrafts.setState(kept);
}

/** For each step of undo or redo, the drafts as they are once it is taken. */
const draftsAfter = new WeakMap<Edit, AllDrafts>();

/** `onNewEdit` is told of edits that are neither undo nor redo. */
export function followHistory(onNewEdit: () => void): void {
  let beforeEdit = useDrafts.getState();
  onEdit(({ edit }) => {
    const { undoSteps, redoSteps } = useWorkspace.getState();
    beforeEdit = useDrafts.getState();
    if (edit === undoSteps.at(-1)?.edit || edit === redoSteps.at(-1)?.edit) setDrafts(draftsAfter.get(edit) ?? {});
    // Not at once: the edit is not in the workspace yet.
    else queueMicrotask(onNewEdit);
  });
  useWorkspace.subscribe(({ undoSteps, redoSteps }) => {
    for (const step of [undoSteps.at(-1), redoSteps.at(-1)]) {
      if (step && !draftsAfter.has(step.edit)) draftsAfter.set(step.edit, beforeEdit);
    }
  });
}
