/** Turns mouse, pen and touch into clicks and drags for a tool. What the tool does not want, Leaflet pans with. */
import { toPlane } from '../geometry/frame.ts';
import { distance } from '../geometry/projection.ts';
import { MOUSE_REACH } from '../HoverTip.tsx';
import type { NetworkView } from '../network-view.ts';
import type { Drag, Look, MapTool, Pointer } from './tool.ts';

const FINGER_REACH = 16;
/** A press may wander by this share of its reach, and still be a click. */
const CLICK_SLACK = 0.6;
const DOUBLE_CLICK_MS = 450;

interface Press {
  start: Pointer;
  drag?: Drag;
  hasMoved: boolean;
}

export class Gestures {
  private readonly view: NetworkView;
  private readonly tool: MapTool;
  private readonly onLook: (look: Look) => void;
  private readonly listening = new AbortController();
  private pointer?: Pointer;
  private press?: Press;
  private lastClick?: { pointer: Pointer; time: number };

  constructor(view: NetworkView, tool: MapTool, onLook: (look: Look) => void) {
    this.view = view;
    this.tool = tool;
    this.onLook = onLook;
    const container = view.map.getContainer();
    // Capturing comes before Leaflet's own listeners, in time to keep it from panning.
    const options = { capture: true, signal: this.listening.signal };
    container.addEventListener('pointerdown', (event) => this.onDown(event), options);
    container.addEventListener('pointermove', (event) => this.onHover(event), options);
    container.addEventListener('pointerleave', () => this.onHover(), { signal: this.listening.signal });
    window.addEventListener('pointermove', (event) => this.onMove(event), options);
    window.addEventListener('pointerup', (event) => this.onUp(event), options);
    window.addEventListener('pointercancel', () => this.cancelPress(), options);
    view.map.on('moveend', this.refresh, this);
    view.map.doubleClickZoom.disable();
  }

  /** Shows the tool as it now is. */
  refresh(): void {
    if (this.listening.signal.aborted) return;
    const { pointer, press } = this;
    const look = this.tool.look(pointer);
    const dragDraft = pointer && press?.hasMoved ? press.drag?.draft?.(pointer) : undefined;
    this.view.showDraft(dragDraft ?? look.draft ?? {});
    this.view.map.getContainer().style.cursor = look.cursor;
    this.onLook(look);
  }

  /** False if nothing was being dragged. */
  cancelPress(): boolean {
    const drag = this.endPress()?.drag;
    drag?.cancel?.();
    this.refresh();
    return drag !== undefined;
  }

  stop(): void {
    this.listening.abort();
    this.endPress()?.drag?.cancel?.();
    this.view.map.off('moveend', this.refresh, this);
    this.view.showDraft({});
    this.view.map.getContainer().style.cursor = '';
  }

  private pointerOf(event: PointerEvent): Pointer {
    const screen = this.view.screenPointOf(event);
    return {
      screen,
      at: toPlane(this.view.frame, screen),
      reach: event.pointerType === 'touch' ? FINGER_REACH : MOUSE_REACH,
      shift: event.shiftKey,
      control: event.ctrlKey || event.metaKey,
      alt: event.altKey,
    };
  }

  private endPress(): Press | undefined {
    const { press } = this;
    this.press = undefined;
    if (press?.drag) this.view.map.dragging.enable();
    return press;
  }

  private onDown(event: PointerEvent): void {
    // A second finger starts a pinch.
    if (!event.isPrimary) this.cancelPress();
    const isOnControl = event.target instanceof Element && event.target.closest('.leaflet-control');
    if (!event.isPrimary || event.button !== 0 || isOnControl) return;
    // A field that is being typed in commits before the selection, and so the field, can change.
    this.view.map.getContainer().focus({ preventScroll: true, focusVisible: false });
    const start = this.pointerOf(event);
    this.press = { start, drag: this.tool.press?.(start), hasMoved: false };
    if (this.press.drag) this.view.map.dragging.disable();
  }

  private onHover(event?: PointerEvent): void {
    if (this.press) return;
    this.pointer = event && event.pointerType !== 'touch' ? this.pointerOf(event) : undefined;
    this.refresh();
  }

  private onMove(event: PointerEvent): void {
    const { press } = this;
    if (!press || !event.isPrimary) return;
    const pointer = this.pointerOf(event);
    press.hasMoved ||= distance(pointer.screen, press.start.screen) > CLICK_SLACK * pointer.reach;
    if (!press.hasMoved || !press.drag) return;
    this.pointer = pointer;
    press.drag.move?.(pointer);
    this.refresh();
  }

  private onUp(event: PointerEvent): void {
    const press = this.endPress();
    if (!press) return;
    const pointer = this.pointerOf(event);
    if (press.hasMoved) press.drag?.drop(pointer);
    else this.tool.click(pointer, this.completesDouble(pointer, event.timeStamp));
    this.onHover(event);
  }

  private completesDouble(pointer: Pointer, time: number): boolean {
    const last = this.lastClick;
    const isDouble =
      last !== undefined &&
      time - last.time < DOUBLE_CLICK_MS &&
      distance(last.pointer.screen, pointer.screen) <= pointer.reach;
    this.lastClick = isDouble ? undefined : { pointer, time };
    return isDouble;
  }
}
