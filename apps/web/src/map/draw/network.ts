import type { Shape } from '../geometry/shape.ts';
import type { Visible } from '../geometry/visible.ts';
import type { LinkPaint } from '../paint.ts';
import type { SitePaint } from '../style/dots.ts';
import { drawLinks, type Surface } from './links.ts';
import { drawSites, partsToColour, RIMMED_SPACING } from './sites.ts';

/** What the legend must add about a picture. */
export interface Remarks {
  /** Some faint links were left out. */
  isCrowded: boolean;
  hasParts: boolean;
}

export function drawNetwork(
  surface: Surface,
  visible: Visible,
  shape: Shape,
  paint: LinkPaint,
  dots: SitePaint,
): Remarks {
  const parts = partsToColour(shape);
  const sitesOnTop = visible.spacing >= RIMMED_SPACING;
  if (!sitesOnTop) drawSites(surface, visible, shape, dots, parts);
  const isCrowded = drawLinks(surface, visible, paint);
  if (sitesOnTop) drawSites(surface, visible, shape, dots, parts);
  return { isCrowded, hasParts: parts !== undefined };
}
