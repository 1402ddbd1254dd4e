import { linkIssue } from './checks.ts';
import type { Issue, Warning } from './errors.ts';
import { pathBetween, unwrapPath } from './geometry.ts';
import { ROAD_STEPS } from './roads.ts';
import { type CoordinateKind, type Position, positionOf, type Scenario, siteLabel, type Zone } from './scenario.ts';
import { counted, listSome } from './words.ts';
import { ZoneMap } from './zones.ts';

/**
 * What enters a blocked zone. A line does where there is blocked ground close by on both its sides. So it may run along
 * an edge, though its points were rounded, but not between two blocked zones that touch.
 */
export class BlockedZones {
  private readonly map?: ZoneMap;
  private readonly isFlat: boolean;
  /** About a centimetre; a millimetre on a flat drawing. */
  private readonly margin: number;

  constructor(zones: readonly Zone[], coordinates: CoordinateKind) {
    const blocked = zones.filter((zone) => zone.blocked);
    if (blocked.length > 0) this.map = new ZoneMap(blocked, coordinates);
    this.isFlat = coordinates === 'flat';
    this.margin = 1 / ROAD_STEPS[coordinates];
  }

  /** The blocked zone that a point lies well inside. */
  holding(point: Position): Zone | undefined {
    const { margin } = this;
    return this.onBothSides(point, margin, 0) && this.onBothSides(point, 0, margin);
  }

  /** The first blocked zone that the path enters. */
  enteredBy(route: readonly Position[]): Zone | undefined {
    if (!this.map) return undefined;
    const path = this.isFlat ? route : unwrapPath(route);
    for (let i = 1; i < path.length; i++) {
      const [a, b] = [path[i - 1], path[i]];
      const cuts = this.map.cutsOf(a, b);
      const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
      const margins = this.margin / Math.hypot(dx, dy);
      for (let piece = 1; piece < cuts.length; piece++) {
        const share = cuts[piece] - cuts[piece - 1];
        // Two samples, since a piece that lies inside may graze a corner at one.
        for (const at of share > 2 * margins ? [cuts[piece] - 0.5 * share, cuts[piece] - 0.31 * share] : []) {
          const zone = this.onBothSides([a[0] + at * dx, a[1] + at * dy], -dy * margins, dx * margins);
          if (zone) return zone;
        }
      }
    }
    return undefined;
  }

  private onBothSides([x, y]: Position, dx: number, dy: number): Zone | undefined {
    return this.map?.zonesAt([x + dx, y + dy])[0] && this.map.zonesAt([x - dx, y - dy])[0];
  }
}

/** The links that a blocked zone forbids, given the sites at their ends. An existing link is there already, and stays. */
export function blockedLinks(
  { sites, links, zones, settings }: Scenario,
  from: Int32Array,
  to: Int32Array,
  issues: Issue[],
): number[] {
  if (!zones.some((zone) => zone.blocked)) return [];
  const blocked = new BlockedZones(zones, settings.coordinates);
  return links.flatMap((link, i) => {
    const path = link.existing ? undefined : pathBetween(link, sites[from[i]], sites[to[i]]);
    const zone = path && blocked.enteredBy(path);
    if (!zone) return [];
    const stage = (['now', 'later'] as const).find((when) => link[when] === 'required');
    const fault = `it is required ${stage}, but enters the blocked zone "${zone.name || zone.id}".`;
    if (stage) issues.push(linkIssue(link, stage, fault, 'Bend it round the zone, or clear the rule.'));
    return [i];
  });
}

export function blockedSiteWarnings({ sites, zones, settings }: Scenario): Warning[] {
  if (!zones.some((zone) => zone.blocked)) return [];
  const blocked = new BlockedZones(zones, settings.coordinates);
  const inside = sites.flatMap((site) => {
    const position = positionOf(site);
    const zone = position && blocked.holding(position);
    return zone ? [{ id: site.id, name: `"${siteLabel(site)}" in "${zone.name || zone.id}"` }] : [];
  });
  if (inside.length === 0) return [];
  const names = listSome(inside.map(({ name }) => name));
  const message = `${counted(inside.length, 'site lies', 'sites lie')} inside a blocked zone, where no new link may go: ${names}. Move the site, or reshape the zone.`;
  return [{ code: 'site-blocked', message, siteIds: inside.map(({ id }) => id) }];
}
