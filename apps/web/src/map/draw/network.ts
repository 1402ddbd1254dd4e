import type { Shape } from '../geometry/shape.ts';
import type { Visible } from '../geometry/visible.ts';
import type { LinkPaint } from '../paint.ts';
import { drawLinks, type Surface } from './links.ts';
import { drawSites, partsToColour, RIMMED_RADIUS, siteRadius } from './sites.ts';

/** What the legend must add about a picture. */
export interface Remarks {
  /** Some faint links were left out. */
  isCrowded: boolean;
  hasParts: boolean;
}

export function drawNetwork(surface: Surface, visible: Visible, shape: Shape, paint: LinkPaint): Remarks {
  const parts = partsToColour(shape);
  const sitesOnTop = siteRadius(visible.spacing) >= RIMMED_RADIUS;
  if (!sitesOnTop) drawSites(surface, visible, shape, parts);
  const isCrowded = drawLinks(surface, visible, paint);
  if (sitesOnTop) drawSites(surface, visible, shape, parts);
  return { isCrowded, hasParts: parts !== undefined };
}
