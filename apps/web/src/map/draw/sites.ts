import { findParts, type Link, type Parts, type Site, Status, siteRoles, type Topology } from '@regraft/domain';
import type { Shape } from '../geometry/shape.ts';
import { SITE_STRIDE, type Visible } from '../geometry/visible.ts';
import type { Dot, SitePaint } from '../style/dots.ts';
import { groupRows, type Surface } from './links.ts';
import { packColour, type Raster } from './raster.ts';

/** For each part but the largest, by turns. None is the colour of a link in a plan. */
export const PART_COLOURS = ['#c026d3', '#0891b2', '#dc2626', '#7c3aed', '#a16207', '#db2777'];
const WHITE = 0xffffff;
/** With sites closer than this, in pixels, they have no white rim, and lie under the links. */
export const RIMMED_SPACING = 15;
/** With sites closer than this, in pixels, the links of a site cover it. */
const BURIED_SPACING = 3;

/** Sites that crowd each other in places can still be seen, as long as they are few for the screen. */
export function siteRadius({ spacing, sites }: Visible): number {
  return Math.max(0.6, Math.min(4.5, spacing / 9.5), Math.min(1.9, 80 / Math.sqrt(sites.count)));
}

function drawDot(raster: Raster, x: number, y: number, radius: number, colour: number, form: Dot['form']): void {
  if (form === 'square') raster.square(x, y, 0.9 * radius, colour);
  else raster.disc(x, y, radius, colour);
}

export function drawSites(
  surface: Surface,
  visible: Visible,
  shape: Shape,
  { dots, dotOf }: SitePaint,
  parts?: Parts,
): void {
  const { raster, ratio } = surface;
  const { sites, spacing } = visible;
  const partColours = PART_COLOURS.map(packColour);
  const usualRadius = siteRadius(visible);
  const hasRim = spacing >= RIMMED_SPACING;
  const areBuried = usualRadius < 1 && spacing < BURIED_SPACING && shape.from.length > 0;
  for (const [place, rows] of groupRows(sites, dotOf, dots.length).entries()) {
    const { size, form, isBold } = dots[place];
    const ownColour = packColour(dots[place].colour);
    for (const row of rows) {
      const part = parts ? parts.partOf[sites.owners[row]] : 0;
      if (areBuried && part <= 0 && !isBold) continue;
      const x = sites.values[SITE_STRIDE * row] * ratio;
      const y = sites.values[SITE_STRIDE * row + 1] * ratio;
      const radius = (usualRadius * size + (part > 0 ? 1 : 0)) * ratio;
      if (hasRim) drawDot(raster, x, y, radius + 0.3 * usualRadius * ratio, WHITE, form);
      drawDot(raster, x, y, radius, part > 0 ? partColours[(part - 1) % partColours.length] : ownColour, form);
      if (form === 'ring') raster.disc(x, y, 0.56 * radius, WHITE);
    }
  }
}

const knownParts = new WeakMap<Int32Array, { sites: Site[]; parts: Parts }>();

/** The parts of a network that has links and yet is in pieces. Moving a site keeps `from`, and so the answer. */
export function partsToColour({ scenario: { sites, links }, from, to }: Shape): Parts | undefined {
  if (links.length === 0) return undefined;
  const known = knownParts.get(from);
  const isSame = (site: Site, i: number): boolean =>
    site.joins === known?.sites[i].joins && site.supplied === known?.sites[i].supplied;
  const holds = known?.sites === sites || (known?.sites.length === sites.length && sites.every(isSame));
  const parts = holds ? known.parts : findParts(roughTopology(sites, links, from, to));
  knownParts.set(from, { sites, parts });
  return parts.count > 1 ? parts : undefined;
}

/** Enough for parts, and also for a scenario whose rules contradict each other. */
function roughTopology(sites: Site[], links: Link[], from: Int32Array, to: Int32Array): Topology {
  const status = Uint8Array.from(links, ({ now, later }, i) => {
    const isOut = sites[from[i]].joins === 'never' || sites[to[i]].joins === 'never';
    return isOut || (now === 'forbidden' && later === 'forbidden') ? Status.forbidden : Status.optional;
  });
  return { siteCount: sites.length, from, to, status: { now: status, later: status }, ...siteRoles(sites) };
}
