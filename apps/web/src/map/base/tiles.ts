/** Tiles from the server's setting. Where they fail, the built-in outlines stand in. */
import type { AppConfig } from '@regraft/server/api';
import { type Map as LeafletMap, type TileLayer, tileLayer, Util } from 'leaflet';
import { useWorkspace } from '../../state/workspace.ts';

type TileSource = NonNullable<AppConfig['tiles']>;

/** How long tiles may take before outlines fill the wait, in milliseconds. */
const PATIENCE = 1200;
/** After a source has given only errors, new maps leave it alone for this long. */
const RETRY_AFTER = 60_000;

let failedAt = -Infinity;

/** Leaflet takes a credit as HTML, and the setting is plain text. */
export function creditOf({ attribution, attributionUrl }: Omit<TileSource, 'url'>): string {
  const credit = document.createElement(attributionUrl ? 'a' : 'span');
  if (attributionUrl) Object.assign(credit, { href: attributionUrl, target: '_blank', rel: 'noreferrer' });
  credit.textContent = attribution;
  return credit.outerHTML;
}

export class Tiles {
  private readonly map: LeafletMap;
  private readonly onGaps: (hasGaps: boolean) => void;
  private layer?: TileLayer;
  private isWanted = false;
  private timer?: ReturnType<typeof setTimeout>;

  /** `onGaps` is told whether tiles leave some of the map bare. */
  constructor(map: LeafletMap, onGaps: (hasGaps: boolean) => void) {
    this.map = map;
    this.onGaps = onGaps;
  }

  show(): void {
    if (this.isWanted) return;
    this.isWanted = true;
    const tiles = useWorkspace.getState().config?.tiles;
    if (tiles && performance.now() - failedAt > RETRY_AFTER) this.addLayer(tiles);
    else this.onGaps(true);
  }

  hide(): void {
    this.isWanted = false;
    this.removeLayer();
  }

  private removeLayer(): void {
    clearTimeout(this.timer);
    this.layer?.remove().off();
    this.layer = undefined;
  }

  private addLayer(tiles: TileSource): void {
    let hasWorked = false;
    let hasFailed = false;
    this.timer = setTimeout(() => this.onGaps(true), PATIENCE);
    this.layer = tileLayer(tiles.url, {
      attribution: creditOf(tiles),
      maxNativeZoom: 19,
      maxZoom: this.map.getMaxZoom(),
      className: 'map-tiles',
    })
      .on('tileload', () => {
        hasWorked = true;
      })
      .on('tileerror', ({ tile }) => {
        tile.src = Util.emptyImageUrl;
        hasFailed = true;
        this.onGaps(true);
      })
      .on('load', () => {
        clearTimeout(this.timer);
        this.onGaps(hasFailed);
        if (hasWorked || !hasFailed) return;
        failedAt = performance.now();
        // Leaflet still uses the layer when this event returns.
        this.timer = setTimeout(() => this.removeLayer());
      })
      .addTo(this.map);
  }
}
