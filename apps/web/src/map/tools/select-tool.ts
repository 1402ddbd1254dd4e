import { editOrToast } from '../../state/editing.ts';
import { countItems, type Items } from '../../state/items.ts';
import { clearSelection, select } from '../../state/view.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { placesOf } from '../geometry/extent.ts';
import type { Hit } from '../geometry/pick.ts';
import { sitePoint } from '../geometry/shape.ts';
import type { NetworkView } from '../network-view.ts';
import { boxDrag } from './box-tool.ts';
import { type Handle, handlesOf } from './handles.ts';
import { sitesDrag } from './move-sites.ts';
import { type Drag, editingDrag, isWithinReach, type Look, type MapTool, type Pointer } from './tool.ts';

/** With sites closer than this, in pixels, every pan would start on one: only selected sites can be dragged. */
const DRAG_SPACING = 12;

function selection(): Items {
  return useWorkspace.getState().selection;
}

function hintFor(selected: Items, isRoomy: boolean): string {
  if (countItems(selected) + useWorkspace.getState().scenario.sites.length === 0) {
    return 'Zoom to your area, or find it with the magnifier. Then choose “Add sites”.';
  }
  const dragging = isRoomy ? 'Drag a site to move it.' : 'Select a site to drag it.';
  if (countItems(selected) === 0) return `Click to select. ${dragging} Shift-drag selects a box.`;
  if (countItems(selected) > 1) return 'Shift-click to add or remove. Drag a selected site to move them all.';
  if (selected.sites.size > 0) return 'Drag the site to move it.';
  return selected.links.size > 0
    ? 'Drag a handle to bend the link. Double-click a bend to remove it.'
    : 'Drag a handle to reshape the zone. Double-click a corner to remove it.';
}

export class SelectTool implements MapTool {
  private readonly view: NetworkView;
  private known: { inputs: object[]; handles: Handle[] } = { inputs: [], handles: [] };

  constructor(view: NetworkView) {
    this.view = view;
  }

  look(pointer?: Pointer): Look {
    const handles = this.handles();
    const draft = {
      handles: handles.filter(({ isSpare }) => !isSpare).map(({ point }) => point),
      spareHandles: handles.filter(({ isSpare }) => isSpare).map(({ point }) => point),
    };
    return { hint: hintFor(selection(), this.isRoomy), cursor: pointer ? this.cursorAt(pointer) : '', draft };
  }

  click(pointer: Pointer, isDouble: boolean): void {
    const handle = this.handleAt(pointer);
    if (handle && !handle.isSpare) {
      if (handle.remove && (isDouble || pointer.alt)) editOrToast(handle.remove(), `Remove ${handle.noun}`);
      return;
    }
    const hits = this.view.hitsAt(pointer.screen, pointer.reach);
    if (pointer.shift || pointer.control) this.toggle(hits[0]);
    else if (isDouble && (hits[0]?.kind ?? 'zones') === 'zones') this.zoomIn(pointer);
    else if (hits.length === 0) clearSelection();
    else this.selectNext(hits.filter((hit) => this.liesOn(hit, hits[0])));
  }

  press(pointer: Pointer): Drag | undefined {
    const { view } = this;
    if (pointer.shift) return boxDrag(view, pointer);
    const handle = this.handleAt(pointer);
    if (handle) {
      const label = `${handle.isSpare ? 'Add' : 'Move'} ${handle.noun}`;
      return editingDrag(view, label, ({ at }) => handle.moveTo(view.shape.projection.positionAt(at)));
    }
    const sites = this.sitesToDrag(pointer);
    return sites.length > 0 ? sitesDrag(view, sites, pointer) : undefined;
  }

  private get isRoomy(): boolean {
    return this.view.visible.spacing >= DRAG_SPACING;
  }

  private handles(): Handle[] {
    const { shape, frame } = this.view;
    const inputs = [shape, frame, selection()];
    // An imported zone may have thousands of corners, and this is asked at every move of the mouse.
    if (inputs.some((input, i) => input !== this.known.inputs[i])) {
      this.known = { inputs, handles: handlesOf(shape, frame, selection()) };
    }
    return this.known.handles;
  }

  private handleAt(pointer: Pointer): Handle | undefined {
    return this.handles().find(({ point }) => isWithinReach(this.view, point, pointer));
  }

  private cursorAt(pointer: Pointer): string {
    if (pointer.shift) return 'crosshair';
    if (this.handleAt(pointer)) return 'move';
    const [hit] = this.view.hitsAt(pointer.screen, pointer.reach);
    if (!hit || hit.kind === 'zones') return '';
    return hit.kind === 'sites' && this.isSelected(hit) ? 'move' : 'pointer';
  }

  /** On a crowded map a selected site is meant, even if another is nearer. */
  private sitesToDrag(pointer: Pointer): number[] {
    const { shape } = this.view;
    const selected = placesOf(shape.scenario.sites, selection().sites);
    const [hit] = this.view.hitsAt(pointer.screen, pointer.reach);
    if (this.isRoomy && hit?.kind === 'sites' && !this.isSelected(hit)) return [hit.index];
    return selected.some((site) => isWithinReach(this.view, sitePoint(shape, site), pointer)) ? selected : [];
  }

  private idOf({ kind, index }: Hit): string {
    return this.view.shape.scenario[kind][index].id;
  }

  private isSelected(hit: Hit): boolean {
    return selection()[hit.kind].has(this.idOf(hit));
  }

  private liesOn(hit: Hit, top: Hit): boolean {
    const { from, to } = this.view.shape;
    const endsOf = ({ index }: Hit): string => [from[index], to[index]].sort().join();
    return hit.kind === top.kind && (hit.kind !== 'links' || endsOf(hit) === endsOf(top));
  }

  /** A further click moves on to what lies beneath, which is how parallel links and nested zones are reached. */
  private selectNext(hits: Hit[]): void {
    const current = countItems(selection()) === 1 ? hits.findIndex((hit) => this.isSelected(hit)) : -1;
    const next = hits[(current + 1) % hits.length];
    select({ [next.kind]: [this.idOf(next)] });
  }

  private toggle(hit: Hit | undefined): void {
    if (!hit) return;
    const ids = new Set(selection()[hit.kind]);
    if (!ids.delete(this.idOf(hit))) ids.add(this.idOf(hit));
    select({ ...selection(), [hit.kind]: ids });
  }

  private zoomIn({ screen }: Pointer): void {
    const { map } = this.view;
    map.setZoomAround(map.containerPointToLatLng([screen.x, screen.y]), map.getZoom() + 1);
  }
}
