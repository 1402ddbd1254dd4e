import { findParts, type Parts, Status } from '@regraft/domain';
import { COLOURS } from '../../ui/colours.ts';
import type { Shape } from '../geometry/shape.ts';
import { SITE_STRIDE, type Visible } from '../geometry/visible.ts';
import type { Surface } from './links.ts';
import { packColour } from './raster.ts';

export const SITE_COLOURS = { plain: '#2b3648', joinsLater: COLOURS.add, guessed: '#8a94a3' };
/** For each part but the largest, by turns. None is the colour of a link in a plan. */
export const PART_COLOURS = ['#c026d3', '#0891b2', '#dc2626', '#7c3aed', '#a16207', '#db2777'];
const WHITE = 0xffffff;
/** Smaller sites have no white rim, and lie under the links. */
export const RIMMED_RADIUS = 1.6;

/** With sites closer than this, in pixels, the links of a site cover it. */
const BURIED_SPACING = 3;

export function siteRadius(spacing: number): number {
  return Math.max(0.6, Math.min(4.5, spacing / 9.5));
}

export function drawSites({ raster, ratio }: Surface, { sites, spacing }: Visible, shape: Shape, parts?: Parts): void {
  const plain = packColour(SITE_COLOURS.plain);
  const partColours = PART_COLOURS.map(packColour);
  const usualRadius = siteRadius(spacing);
  const areBuried = spacing < BURIED_SPACING && shape.from.length > 0;
  for (let row = 0; row < sites.count; row++) {
    const site = sites.owners[row];
    const x = sites.values[SITE_STRIDE * row] * ratio;
    const y = sites.values[SITE_STRIDE * row + 1] * ratio;
    const part = parts ? parts.partOf[site] : 0;
    if (areBuried && part === 0) continue;
    const radius = (part > 0 ? usualRadius + 1 : usualRadius) * ratio;
    const colour = part > 0 ? partColours[(part - 1) % partColours.length] : plain;
    if (usualRadius < RIMMED_RADIUS) {
      raster.disc(x, y, radius, colour);
      continue;
    }
    const hollow = shape.scenario.sites[site].joins === 'later' ? 'joinsLater' : shape.guessed[site] && 'guessed';
    raster.disc(x, y, 1.3 * radius, WHITE);
    raster.disc(x, y, hollow ? 1.1 * radius : radius, hollow && part === 0 ? packColour(SITE_COLOURS[hollow]) : colour);
    if (hollow) raster.disc(x, y, 0.62 * radius, WHITE);
  }
}

const knownParts = new WeakMap<Int32Array, Parts>();

/** The parts of a network that has links and yet is in pieces. Moving a site keeps `from`, and so the answer. */
export function partsToColour({ scenario: { sites, links }, from, to }: Shape): Parts | undefined {
  if (links.length === 0) return undefined;
  let parts = knownParts.get(from);
  if (parts?.partOf.length !== sites.length) {
    const status = new Uint8Array(links.length);
    for (let i = 0; i < links.length; i++) {
      if (links[i].now === 'forbidden' && links[i].later === 'forbidden') status[i] = Status.forbidden;
    }
    parts = findParts({ siteCount: sites.length, from, to, status: { now: status, later: status } });
    knownParts.set(from, parts);
  }
  return parts.count > 1 ? parts : undefined;
}
