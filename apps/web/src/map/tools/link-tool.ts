import { type Edit, idMaker, knownIndex, type Link, type Site, siteLabel } from '@regraft/domain';
import { editOrToast } from '../../state/editing.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { toast } from '../../ui/toasts.ts';
import { siteNear } from '../geometry/pick.ts';
import { type Point, shortWay } from '../geometry/projection.ts';
import { sitePoint } from '../geometry/shape.ts';
import type { NetworkView } from '../network-view.ts';
import { addSite, newSite, type Tap, tapNear } from './new-site.ts';
import { type Drag, isWithinReach, type Look, type MapTool, type Pointer } from './tool.ts';

/** Sites pull the pointer from this many times its reach. */
const SNAP = 2;

export class LinkTool implements MapTool {
  private readonly view: NetworkView;
  private startId?: string;
  private bends: Point[] = [];

  constructor(view: NetworkView) {
    this.view = view;
  }

  look(pointer?: Pointer): Look {
    const { shape } = this.view;
    const site = pointer && this.snap(pointer);
    const target = site === undefined ? pointer && tapNear(this.view, pointer) : sitePoint(shape, site);
    const cursor = target ? 'pointer' : 'crosshair';
    if (this.start === undefined) {
      const hint = shape.x.length > 0 ? 'Click the site where the link starts.' : 'Add sites first, then link them.';
      return { hint, cursor, draft: { target } };
    }
    const fixed = [sitePoint(shape, this.start), ...this.bends];
    const line = shortWay(shape.projection, pointer ? [...fixed, target ?? pointer.at] : fixed);
    const hint =
      this.bends.length === 0
        ? 'Click the site where it ends, or the map to add a bend.'
        : 'Click the site where it ends. Double-click to end at a new site.';
    return { hint, cursor, isBusy: true, draft: { line, handles: fixed, target } };
  }

  click(pointer: Pointer): void {
    const site = this.snap(pointer);
    const tap = tapNear(this.view, pointer);
    const { shape } = this.view;
    const { sites } = shape.scenario;
    if (this.start === undefined) this.startAt(site === undefined ? tap && addSite(shape, tap) : sites[site].id);
    else if (site === this.start) this.startAt(this.bends.length === 0 ? this.startId : undefined);
    else if (site !== undefined) this.endAt(sites[site], pointer.shift);
    else if (tap) this.endAt(tap, pointer.shift);
    else if (isWithinReach(this.view, this.bends.at(-1), pointer)) this.finish();
    else this.bends.push(pointer.at);
  }

  /** A drag from one site to another links them too. */
  press(pointer: Pointer): Drag | undefined {
    const site = siteNear(this.view.visible, pointer.screen, pointer.reach);
    if (site === undefined || this.start !== undefined) return undefined;
    const { id } = this.view.shape.scenario.sites[site];
    return {
      move: (): void => this.startAt(id),
      drop: (end: Pointer): void => this.click(end),
      cancel: (): void => this.startAt(undefined),
    };
  }

  /** Ends the link at a new site, where its last bend is. */
  finish(): void {
    const last = this.bends.pop();
    if (last) this.endAt(last, false);
  }

  stepBack(): void {
    if (!this.bends.pop()) this.startAt(undefined);
  }

  /** Looked up each time, since an undo may take the site away. */
  private get start(): number | undefined {
    return this.startId === undefined ? undefined : knownIndex(this.view.shape.scenario.sites).get(this.startId);
  }

  private snap({ screen, reach, alt }: Pointer): number | undefined {
    return alt ? undefined : siteNear(this.view.visible, screen, SNAP * reach);
  }

  private startAt(id: string | undefined): void {
    this.startId = id;
    this.bends = [];
  }

  private endAt(place: Site | Point | Tap, carriesOn: boolean): void {
    const { sites, links } = useWorkspace.getState().scenario;
    if (this.start === undefined) return;
    const start = sites[this.start];
    const nextLinkId = idMaker(links, 'L');
    const { site: end, edit }: { site: Site; edit: Edit } =
      'id' in place ? { site: place, edit: {} } : newSite(this.view.shape, place, nextLinkId);
    const link: Link = { id: nextLinkId(), from: start.id, to: end.id };
    if (this.bends.length > 0) link.bends = this.bends.map(this.view.shape.projection.positionAt);
    const add = [...(edit.links?.add ?? []), link];
    if (!editOrToast({ ...edit, links: { ...edit.links, add } }, 'Add link')) return;
    const joinsBoth = ({ from, to }: Link): boolean =>
      (from === start.id && to === end.id) || (from === end.id && to === start.id);
    if (links.some(joinsBoth)) {
      toast(`${siteLabel(start)} and ${siteLabel(end)} were linked already. The new link is a further choice.`);
    }
    this.startAt(carriesOn ? end.id : undefined);
  }
}
