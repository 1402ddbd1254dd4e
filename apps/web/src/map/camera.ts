/** The Leaflet map itself: its size, and where it looks. */
import type { CoordinateKind } from '@regraft/domain';
import { CRS, map as createMap, type Map as LeafletMap, type MapOptions } from 'leaflet';
import type { Box } from './geometry/projection.ts';

const OPTIONS: Record<CoordinateKind, MapOptions> = {
  geographic: { crs: CRS.EPSG3857, center: [20, 10], zoom: 2, minZoom: 0, maxZoom: 21 },
  flat: { crs: CRS.Simple, center: [0, 0], zoom: 0, minZoom: -20, maxZoom: 10 },
};
const ZOOM_STEP = 0.125;
/** Around what is fitted, as a share of the map's size. */
const PADDING = 0.085;

export class Camera {
  readonly map: LeafletMap;
  private readonly observer = new ResizeObserver(() => this.resize());
  /** The last fit, which is made again when the map changes size, until the user takes over. */
  private refit?: () => void;

  constructor(container: HTMLElement, coordinates: CoordinateKind) {
    this.map = createMap(container, {
      ...OPTIONS[coordinates],
      zoomControl: false,
      boxZoom: false,
      trackResize: false,
      zoomSnap: ZOOM_STEP,
      wheelDebounceTime: 10,
      wheelPxPerZoomLevel: 90,
    });
    this.map.attributionControl.setPrefix(false);
    this.map.on('movestart zoomstart', () => this.release());
    container.addEventListener('pointerdown', () => this.release());
    this.observer.observe(container);
  }

  /** A box smaller than `leastSpan` is shown with its surroundings. Without a box, shows the starting view. */
  fit(box: Box | undefined, leastSpan: number): void {
    const { map } = this;
    const covered = this.coveredWidth();
    const size = map
      .getSize()
      .subtract([covered, 0])
      .multiplyBy(1 - 2 * PADDING);
    if (box) {
      const spanX = Math.max(box.right - box.left, leastSpan);
      const spanY = Math.max(box.bottom - box.top, leastSpan);
      const zoom = Math.floor(Math.log2(Math.min(size.x / spanX, size.y / spanY)) / ZOOM_STEP) * ZOOM_STEP;
      const level = Math.max(map.getMinZoom(), zoom);
      const middle = (box.left + box.right) / 2 - covered / 2 / 2 ** level;
      map.setView(map.unproject([middle, (box.top + box.bottom) / 2], 0), level, { animate: false });
    } else map.setView(map.options.center ?? [0, 0], map.options.zoom, { animate: false });
    this.refit = (): void => this.fit(box, leastSpan);
  }

  /** Where a picture takes long to paint, a zoom shows it at once instead of after a glide. */
  setGliding(glides: boolean): void {
    this.map.options.zoomAnimationThreshold = glides ? 4 : 0;
  }

  remove(): void {
    this.observer.disconnect();
    this.map.remove();
  }

  /** A legend that is taller than half the map takes its left side, where a small one only takes a corner. */
  private coveredWidth(): number {
    const container = this.map.getContainer();
    const legend = container.parentElement?.querySelector<HTMLElement>('.map-legend');
    if (!legend || legend.offsetHeight < container.offsetHeight / 2) return 0;
    return Math.min(legend.offsetLeft + legend.offsetWidth, container.offsetWidth / 3);
  }

  private release(): void {
    this.refit = undefined;
  }

  /** The top left corner stays put, so that a panel that opens moves nothing under the pointer. */
  private resize(): void {
    const { refit } = this;
    this.map.invalidateSize({ pan: false });
    refit?.();
  }
}
