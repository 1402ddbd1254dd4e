/** One Leaflet layer of stacked canvases the size of the map. Each is painted again only when it is out of date. */
import {
  DomUtil,
  type LatLng,
  Layer,
  type LeafletEventHandlerFn,
  type LeafletEventHandlerFnMap,
  type Map as LeafletMap,
  point,
  type ZoomAnimEvent,
} from 'leaflet';
import type { Frame } from '../geometry/frame.ts';
import type { Projection } from '../geometry/projection.ts';

export interface Sheet {
  /** The Leaflet pane that holds it, if not the one above the tiles. */
  pane?: string;
  /** An empty sheet is hidden, which spares the browser from blending it. */
  isEmpty?(): boolean;
  /** The context measures in CSS pixels. */
  paint(context: CanvasRenderingContext2D, frame: Frame, ratio: number): void;
}

/** Finer screens would cost more pixels than the eye gains. */
const MAX_RATIO = 2;

export class CanvasLayer<Name extends string> extends Layer {
  /** What the canvases show, or are about to. */
  frame: Frame;
  private readonly map: LeafletMap;
  private readonly sheets: Map<Name, Sheet & { canvas: HTMLCanvasElement }>;
  private readonly outdated = new Set<Name>();
  private painted: Frame;
  private request = 0;
  private isZooming = false;
  /** Until this time a moving map only slides its last picture, so that painting takes at most half the time. */
  private restUntil = 0;

  constructor(map: LeafletMap, projection: Projection, sheets: Record<Name, Sheet>) {
    super();
    this.map = map;
    this.frame = frameOf(map, projection);
    this.painted = this.frame;
    this.sheets = new Map(
      (Object.entries(sheets) as [Name, Sheet][]).map(([name, sheet]) => [
        name,
        { ...sheet, canvas: DomUtil.create('canvas', `map-sheet map-sheet-${name} leaflet-zoom-animated`) },
      ]),
    );
  }

  override onAdd(map: LeafletMap): this {
    for (const { pane = 'overlayPane', canvas } of this.sheets.values()) map.getPane(pane)?.append(canvas);
    this.followView();
    return this;
  }

  override onRemove(): this {
    // The request is not reset, so that nothing asks for another.
    cancelAnimationFrame(this.request);
    this.request = -1;
    for (const { canvas } of this.sheets.values()) canvas.remove();
    return this;
  }

  override getEvents(): Record<string, LeafletEventHandlerFn> {
    const events: LeafletEventHandlerFnMap = {
      move: (): void => {
        if (!this.isZooming && performance.now() >= this.restUntil) this.followView();
      },
      zoom: (): void => this.stretchTo(this.map.getCenter(), this.map.getZoom()),
      zoomanim: ({ center, zoom }: ZoomAnimEvent): void => {
        this.isZooming = true;
        this.stretchTo(center, zoom);
      },
      moveend: (): void => {
        this.isZooming = false;
        this.followView();
      },
      viewreset: (): void => this.followView(),
    };
    return events as Record<string, LeafletEventHandlerFn>;
  }

  /** Paints the sheets before the next frame is shown. */
  repaint(...names: Name[]): void {
    for (const name of names) this.outdated.add(name);
    this.request ||= requestAnimationFrame(() => this.paintOutdated());
  }

  private followView(): void {
    this.frame = frameOf(this.map, this.frame.projection);
    this.repaint(...this.sheets.keys());
  }

  /** Fits the last picture to another zoom, until a new one is painted. */
  private stretchTo(centre: LatLng, zoom: number): void {
    const { map, painted } = this;
    const scale = 2 ** zoom;
    const viewCorner = map.project(centre, zoom).subtract(map.getSize().divideBy(2));
    const origin = viewCorner.subtract(map.containerPointToLayerPoint([0, 0])).round();
    const corner = point(painted.view.left * scale, painted.view.top * scale).subtract(origin);
    for (const { canvas } of this.sheets.values()) DomUtil.setTransform(canvas, corner, scale / painted.scale);
  }

  private paintOutdated(): void {
    this.request = 0;
    if (this.isZooming) return;
    const { frame } = this;
    const started = performance.now();
    const corner = point(frame.view.left * frame.scale, frame.view.top * frame.scale).subtract(
      this.map.getPixelOrigin(),
    );
    for (const [name, sheet] of this.sheets) {
      if (!this.outdated.delete(name)) continue;
      DomUtil.setPosition(sheet.canvas, corner.round());
      paintSheet(sheet, frame);
    }
    this.painted = frame;
    this.restUntil = 2 * performance.now() - started;
  }
}

function paintSheet({ canvas, isEmpty, paint }: Sheet & { canvas: HTMLCanvasElement }, frame: Frame): void {
  canvas.hidden = frame.width === 0 || frame.height === 0 || Boolean(isEmpty?.());
  const context = canvas.getContext('2d');
  if (canvas.hidden || !context) return;
  const ratio = Math.min(MAX_RATIO, window.devicePixelRatio);
  const width = Math.ceil(frame.width * ratio);
  const height = Math.ceil(frame.height * ratio);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  Object.assign(canvas.style, { width: `${width / ratio}px`, height: `${height / ratio}px` });
  context.reset();
  context.scale(ratio, ratio);
  paint(context, frame, ratio);
}

function frameOf(map: LeafletMap, projection: Projection): Frame {
  const scale = 2 ** map.getZoom();
  const { x: width, y: height } = map.getSize();
  const { x: left, y: top } = map.getPixelBounds().getTopLeft().divideBy(scale);
  return {
    projection,
    scale,
    width,
    height,
    view: { left, top, right: left + width / scale, bottom: top + height / scale },
  };
}
