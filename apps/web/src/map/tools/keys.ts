import { deleteItems } from '../../state/item-edits.ts';
import { countItems } from '../../state/items.ts';
import { clearSelection, select, setTool, zoomTo } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { isTyping } from '../../ui/keys.ts';
import type { Gestures } from './gestures.ts';
import { TOOL_NAMES, TOOLS } from './index.ts';
import type { MapTool } from './tool.ts';

/** One use of a tool. */
export interface Session {
  tool: MapTool;
  gestures: Gestures;
}

/** Drops whatever is half drawn. */
export function abandon({ tool, gestures }: Session): void {
  while (tool.look().isBusy) tool.stepBack?.();
  gestures.refresh();
}

/** Each press undoes one level: the drag, the drawing, the tool, the selection. */
function backOut(session: Session): void {
  if (session.gestures.cancelPress()) return;
  if (session.tool.look().isBusy) abandon(session);
  else if (useWorkspace.getState().tool === 'select') clearSelection();
  else setTool('select');
}

function selectAll(): void {
  const { sites, links } = useWorkspace.getState().scenario;
  select({ sites: sites.map(({ id }) => id), links: links.map(({ id }) => id) });
}

function actionFor({ key, ctrlKey, metaKey, altKey }: KeyboardEvent, session: Session): (() => void) | undefined {
  const { selection } = useWorkspace.getState();
  const letter = key.toUpperCase();
  if (ctrlKey || metaKey || altKey) return letter === 'A' && !altKey ? selectAll : undefined;
  const { tool } = session;
  const { isBusy } = tool.look();
  if (key === 'Escape') return () => backOut(session);
  if (key === 'Enter') return isBusy ? (): void => tool.finish?.() : undefined;
  if (key === 'Delete' || key === 'Backspace') return () => (isBusy ? tool.stepBack?.() : deleteItems(selection));
  if (letter === 'F') return () => zoomTo(countItems(selection) > 0 ? selection : undefined);
  const name = TOOL_NAMES.find((candidate) => TOOLS[candidate].key === letter);
  return name && ((): void => setTool(name));
}

export function onMapKey(event: KeyboardEvent, session: Session): void {
  const isInTable = event.target instanceof Element && event.target.closest('[role=grid]');
  if (event.defaultPrevented || isTyping(event) || isInTable || useWorkspace.getState().view !== 'map') return;
  const action = actionFor(event, session);
  if (!action) return;
  event.preventDefault();
  action();
  session.gestures.refresh();
}
