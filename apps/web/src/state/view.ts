/** What is selected and on show. None of it changes the scenario. */
import { type ItemIds, itemsOf } from './items.ts';
import {
  type DialogName,
  type DockTab,
  type MapOverlay,
  type SideTab,
  type Tool,
  useWorkspace,
  type View,
} from './workspace.ts';

export { countItems, type Items, itemsOf, NO_ITEMS } from './items.ts';

export function select(ids: ItemIds): void {
  useWorkspace.setState({ selection: itemsOf(ids) });
}

export function clearSelection(): void {
  select({});
}

export function setHighlight(ids?: ItemIds): void {
  useWorkspace.setState({ highlight: itemsOf(ids) });
}

export function zoomTo(ids?: ItemIds): void {
  useWorkspace.setState({ zoomRequest: { items: ids && itemsOf(ids) } });
}

export function showOverlay(overlay: MapOverlay | undefined): void {
  useWorkspace.setState({ overlay });
}

export function setTool(tool: Tool): void {
  useWorkspace.setState({ tool });
}

export function showSideTab(sideTab: SideTab): void {
  useWorkspace.setState({ sideTab });
}

export function showDockTab(dockTab: DockTab): void {
  useWorkspace.setState({ dockTab });
}

export function showView(view: View): void {
  useWorkspace.setState({ view });
}

export function openDialog(dialog: DialogName): void {
  useWorkspace.setState({ dialog });
}

export function closeDialog(): void {
  useWorkspace.setState({ dialog: undefined });
}
