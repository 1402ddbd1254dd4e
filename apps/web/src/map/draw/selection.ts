import type { Items } from '../../state/items.ts';
import { placesOf } from '../geometry/extent.ts';
import type { Shape } from '../geometry/shape.ts';
import { SITE_STRIDE, type Visible } from '../geometry/visible.ts';
import { drawPieces, groupRows, type Surface, thinning } from './links.ts';
import { packColour } from './raster.ts';
import { siteRadius } from './sites.ts';

export const SELECTION_COLOUR = '#ffcf40';

function maskOf(items: readonly { id: string }[], ids: ReadonlySet<string>): Uint8Array {
  const mask = new Uint8Array(items.length);
  for (const place of placesOf(items, ids)) mask[place] = 1;
  return mask;
}

/** A glow under what is selected, so that its own look stays readable. */
export function drawSelection(surface: Surface, visible: Visible, { scenario }: Shape, selection: Items): void {
  const { raster, ratio } = surface;
  const isFew = selection.sites.size + selection.links.size < 500;
  const size = isFew ? 1 : thinning(visible) ** 2;
  if (selection.links.size > 0) {
    const [, rows] = groupRows(visible.pieces, maskOf(scenario.links, selection.links), 2);
    drawPieces(surface, visible, rows, { colour: SELECTION_COLOUR, width: 10 * size });
  }
  if (selection.sites.size === 0) return;
  const selected = maskOf(scenario.sites, selection.sites);
  const radius = (siteRadius(visible) + 6 * size) * ratio;
  const colour = packColour(SELECTION_COLOUR);
  const { count, owners, values } = visible.sites;
  for (let row = 0; row < count; row++) {
    if (selected[owners[row]])
      raster.disc(values[SITE_STRIDE * row] * ratio, values[SITE_STRIDE * row + 1] * ratio, radius, colour);
  }
}
