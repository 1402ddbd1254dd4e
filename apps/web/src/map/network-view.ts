/** A network on a Leaflet map. It is told what to show, and paints again only the sheets that this changes. */
import { type CoordinateKind, createScenario, type Roads, type Scenario } from '@regraft/domain';
import { type Control, control, type Map as LeafletMap } from 'leaflet';
import { countItems, type Items, NO_ITEMS } from '../state/items.ts';
import type { Layers } from '../state/map-style.ts';
import { drawOutlines } from './base/outlines.ts';
import { creditOf, Tiles } from './base/tiles.ts';
import { Camera } from './camera.ts';
import { CanvasLayer } from './draw/canvas-layer.ts';
import { drawLabels } from './draw/labels.ts';
import type { Surface } from './draw/links.ts';
import { type Draft, drawDraft, drawHighlight, drawSelectedZones } from './draw/marks.ts';
import { drawNetwork, type Remarks } from './draw/network.ts';
import { Raster } from './draw/raster.ts';
import { drawRoads } from './draw/roads.ts';
import { drawSelection } from './draw/selection.ts';
import { siteRadius } from './draw/sites.ts';
import { drawZones } from './draw/zones.ts';
import { extentOf } from './geometry/extent.ts';
import { type Frame, MARGIN, toScreen } from './geometry/frame.ts';
import { type Hit, linksNear, siteNear, zonesAt } from './geometry/pick.ts';
import { type Box, nearestCopy, type Point, PROJECTIONS } from './geometry/projection.ts';
import { isLocated, type Shape, shapeOf } from './geometry/shape.ts';
import { Visible } from './geometry/visible.ts';
import { type LinkPaint, planPaint } from './paint.ts';
import { outcomePaint, type SitePaint } from './style/dots.ts';
import { PLAIN_STYLING } from './style/use-styling.ts';

const OUTLINE_CREDIT = 'Outlines: Natural Earth';
/** Above this many links and sites, a zoom does not glide. */
const GLIDE_LIMIT = 30_000;
/** How much nearer the pointer, in pixels, a faint link must be to be picked before a bold one. */
const FAINT_HANDICAP = 3;
/** With sites closer than this, in pixels, links hide the glow under a selected item. */
const BURYING_SPACING = 6;

export class NetworkView {
  readonly map: LeafletMap;
  /** Told after each picture what the legend must add. */
  onDrawn?: (remarks: Remarks) => void;
  shape: Shape;
  paint: LinkPaint = planPaint([]);
  private dots = outcomePaint([]);
  private layers = PLAIN_STYLING.layers;
  private scenario: Scenario;
  private selection = NO_ITEMS;
  private highlight = NO_ITEMS;
  private draft: Draft = {};
  private readonly camera: Camera;
  private readonly layer: CanvasLayer<'outlines' | 'roads' | 'zones' | 'selection' | 'network' | 'labels' | 'marks'>;
  private readonly tiles: Tiles;
  private readonly scale: Control = control.scale({ imperial: false, position: 'bottomright' });
  private readonly onShow = new Visible();
  private onShowFor?: { shape: Shape; frame: Frame };
  private raster = new Raster(0, 0);
  private hasOutlines = false;

  constructor(container: HTMLElement, coordinates: CoordinateKind) {
    this.scenario = createScenario({ settings: { coordinates } });
    this.shape = shapeOf(this.scenario);
    this.camera = new Camera(container, coordinates);
    this.map = this.camera.map;
    this.map.createPane('outlines');
    this.tiles = new Tiles(this.map, (hasGaps) => this.showOutlines(hasGaps));
    const repaintOutlines = (): void => this.layer.repaint('outlines');
    this.layer = new CanvasLayer(this.map, PROJECTIONS[coordinates], {
      outlines: {
        pane: 'outlines',
        isEmpty: () => !this.hasOutlines,
        paint: (context, frame) => drawOutlines(context, frame, this.visible, repaintOutlines),
      },
      roads: {
        isEmpty: () => !this.scenario.roads,
        paint: (context, frame, ratio) =>
          this.paintPixels(context, ratio, (surface) => drawRoads(surface, frame, this.scenario)),
      },
      zones: {
        isEmpty: () => !this.layers.zones || this.shape.scenario.zones.length === 0,
        paint: (context, frame) => drawZones(context, frame, this.shape.scenario.zones),
      },
      selection: {
        isEmpty: () => this.selection.sites.size + this.selection.links.size === 0,
        paint: (context, _, ratio) =>
          this.paintPixels(context, ratio, (surface) =>
            drawSelection(surface, this.visible, this.shape, this.selection),
          ),
      },
      network: {
        paint: (context, _, ratio) => this.paintPixels(context, ratio, (surface) => this.paintNetwork(surface)),
      },
      labels: {
        isEmpty: () => !this.layers.labels,
        paint: (context, frame) => drawLabels(context, frame, this.shape, this.visible, this.layers.zones),
      },
      marks: { isEmpty: () => !this.hasMarks(), paint: (context, frame) => this.paintMarks(context, frame) },
    }).addTo(this.map);
    this.map.on('resize', ({ oldSize }) => this.uncoverSelection(oldSize.x));
    void document.fonts.ready.then(() => this.layer.repaint('outlines', 'labels'));
  }

  get frame(): Frame {
    return this.layer.frame;
  }

  get visible(): Visible {
    const { shape, frame } = this;
    if (this.onShowFor?.shape !== shape || this.onShowFor.frame !== frame) this.onShow.update(shape, frame);
    this.onShowFor = { shape, frame };
    return this.onShow;
  }

  show(scenario: Scenario, paint: LinkPaint, dots: SitePaint, layers: Layers): void {
    this.paint = paint;
    this.dots = dots;
    if (layers !== this.layers) this.layer.repaint('zones', 'labels');
    this.layers = layers;
    this.layer.repaint('network');
    if (scenario === this.scenario) return;
    if (scenario.roads !== this.scenario.roads) this.changeRoads(this.scenario.roads, scenario.roads);
    this.scenario = scenario;
    this.preview(undefined);
    this.camera.setGliding(scenario.sites.length + scenario.links.length <= GLIDE_LIMIT);
    this.showGround(isLocated(this.shape));
  }

  /** During a drag, shows the scenario as it would be. It has the same sites and links, so the paint still fits. */
  preview(scenario: Scenario | undefined): void {
    const { zones } = this.shape.scenario;
    this.shape = shapeOf(scenario ?? this.scenario, this.shape);
    if (this.shape.scenario.zones !== zones) this.layer.repaint('zones');
    this.layer.repaint('selection', 'network', 'labels', 'marks');
  }

  showSelection(selection: Items): void {
    this.selection = selection;
    this.layer.repaint('selection', 'marks');
  }

  showHighlight(highlight: Items): void {
    this.highlight = highlight;
    this.layer.repaint('marks');
  }

  showDraft(draft: Draft): void {
    this.draft = draft;
    this.layer.repaint('marks');
  }

  /** Without items, the whole network. */
  fit(items?: Items): void {
    const box = extentOf(this.shape, items);
    if (items && !box) return;
    const { left = 0, top = 0, right = 0, bottom = 0 } = (items ? extentOf(this.shape) : box) ?? {};
    const wholeSpan = Math.max(right - left, bottom - top) || this.shape.projection.usualLength;
    // A few items are shown among their neighbours.
    const share = Math.min(1, 4 / Math.sqrt(this.shape.x.length));
    this.camera.fit(box, wholeSpan * (items ? share : 0.01));
  }

  fitBox(box: Box): void {
    this.camera.fit(box, 5 * this.shape.projection.usualLength);
  }

  /** What lies within `reach` pixels of a point on the screen, in the order in which a click means it. */
  hitsAt(screen: Point, reach: number): Hit[] {
    const { visible, paint } = this;
    const site = siteNear(visible, screen, Math.min(reach, Math.max(siteRadius(visible) + 2, visible.spacing / 3)));
    const links = [...linksNear(visible, screen, reach)]
      .map(([index, gap]) => ({ index, gap, pen: paint.pens[paint.penOf[index]] }))
      .filter(({ pen }) => pen.width > 0)
      .map(({ index, gap, pen }) => ({ index, gap: gap + (pen.faint ? FAINT_HANDICAP : 0) }))
      .sort((a, b) => a.gap - b.gap);
    return [
      ...(site === undefined ? [] : [site]).map((index): Hit => ({ kind: 'sites', index })),
      ...links.map(({ index }): Hit => ({ kind: 'links', index })),
      ...(this.layers.zones ? zonesAt(this.shape, this.frame, screen) : []).map(
        (index): Hit => ({ kind: 'zones', index }),
      ),
    ];
  }

  /** Where on the map's screen a pointer event happened. */
  screenPointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.map.getContainer().getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  remove(): void {
    this.tiles.hide();
    this.camera.remove();
  }

  /** The panel that a click opens takes room from the map, and must not hide the very thing that was clicked. */
  private uncoverSelection(oldWidth: number): void {
    const { frame, shape, selection } = this;
    const box = countItems(selection) === 1 && extentOf(shape, selection);
    if (!box || frame.width >= oldWidth) return;
    const middle = nearestCopy(shape.projection, (box.left + box.right) / 2, frame.view.right);
    const { x } = toScreen(frame, { x: middle, y: 0 });
    if (x > frame.width - MARGIN && x < oldWidth) this.map.panBy([x - 0.8 * frame.width, 0]);
  }

  private changeRoads(before: Roads | undefined, after: Roads | undefined): void {
    const { attributionControl } = this.map;
    if (before?.credit) attributionControl.removeAttribution(creditOf({ attribution: `Roads: ${before.credit}` }));
    if (after?.credit) attributionControl.addAttribution(creditOf({ attribution: `Roads: ${after.credit}` }));
    this.layer.repaint('roads');
  }

  private showGround(located: boolean): void {
    if (located) this.scale.addTo(this.map);
    else this.scale.remove();
    if (located && this.shape.projection.worldWidth > 0) this.tiles.show();
    else {
      this.tiles.hide();
      this.showOutlines(false);
    }
  }

  private showOutlines(shown: boolean): void {
    if (shown === this.hasOutlines) return;
    this.hasOutlines = shown;
    if (shown) this.map.attributionControl.addAttribution(OUTLINE_CREDIT);
    else this.map.attributionControl.removeAttribution(OUTLINE_CREDIT);
    this.layer.repaint('outlines');
  }

  private paintPixels(context: CanvasRenderingContext2D, ratio: number, draw: (surface: Surface) => void): void {
    const { width, height } = context.canvas;
    if (this.raster.width !== width || this.raster.height !== height) this.raster = new Raster(width, height);
    this.raster.clear();
    draw({ raster: this.raster, ratio });
    context.putImageData(new ImageData(this.raster.bytes, width, height), 0, 0);
  }

  private paintNetwork(surface: Surface): void {
    const remarks = drawNetwork(surface, this.visible, this.shape, this.paint, this.dots);
    this.onDrawn?.(remarks);
  }

  private hasMarks(): boolean {
    const hasDraft = Object.values(this.draft).some((part) => (Array.isArray(part) ? part.length > 0 : part));
    return hasDraft || countItems(this.selection) + countItems(this.highlight) > 0;
  }

  private paintMarks(context: CanvasRenderingContext2D, frame: Frame): void {
    drawSelectedZones(context, frame, this.shape, this.selection);
    const isBuried = this.visible.spacing < BURYING_SPACING && countItems(this.selection) === 1;
    if (isBuried) drawHighlight(context, frame, this.shape, this.selection);
    drawHighlight(context, frame, this.shape, this.highlight);
    drawDraft(context, frame, this.draft);
  }
}
