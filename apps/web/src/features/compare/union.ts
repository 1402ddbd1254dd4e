/** Lays several scenarios over each other, so that their plans can be compared link by link. */
import { findById, knownIndex, type Link, type Scenario, type Site, siteLabel } from '@regraft/domain';

export interface Union {
  /** The first scenario, and the sites and links that only others have. Ids are changed where they would clash. */
  scenario: Scenario;
  /** For each scenario, where each of its links stands in the union. */
  places: Map<Scenario, Int32Array>;
}

/** Made-up ids such as `S1` recur in unrelated networks, so a site must also stand in the same place. */
function isSameSite(site: Site, other: Site | undefined): boolean {
  if (!other) return false;
  return site.lon === undefined || other.lon === undefined || (site.lon === other.lon && site.lat === other.lat);
}

export function countSharedSites(a: Scenario, b: Scenario): number {
  if (a.settings.coordinates !== b.settings.coordinates) return 0;
  if (a.sites === b.sites) return a.sites.length;
  return a.sites.reduce((count, site) => count + Number(isSameSite(site, findById(b.sites, site.id))), 0);
}

/** The sites of both. One that has moved is another site, under an id that holds its position. */
function mergeSites(base: Site[], others: Site[]): { sites: Site[]; renamed: Map<string, string> } {
  const renamed = new Map<string, string>();
  const added = others.flatMap((site): Site[] => {
    const namesake = findById(base, site.id);
    if (!namesake) return [site];
    if (isSameSite(site, namesake)) return [];
    const id = `${site.id} (${site.lon}, ${site.lat})`;
    renamed.set(site.id, id);
    return findById(base, id) ? [] : [{ ...site, id, name: siteLabel(site) }];
  });
  return { sites: [...base, ...added], renamed };
}

function endsOf({ from, to }: Link): string {
  return JSON.stringify(from < to ? [from, to] : [to, from]);
}

/** Links are the same if they join the same sites. Among parallel ones, those of one id pair up first. */
function mergeLinks(base: Link[], others: Link[]): { links: Link[]; places: Int32Array } {
  const index = knownIndex(base);
  const isPaired = new Uint8Array(base.length);
  const places = Int32Array.from(others, (link) => {
    const place = index.get(link.id);
    if (place === undefined || base[place].from !== link.from || base[place].to !== link.to) return -1;
    isPaired[place] = 1;
    return place;
  });
  const unpaired = new Map<string, number[]>();
  for (const [place, link] of base.entries()) {
    if (!isPaired[place]) unpaired.set(endsOf(link), [...(unpaired.get(endsOf(link)) ?? []), place]);
  }
  const links = base.slice();
  for (const [i, link] of others.entries()) {
    if (places[i] >= 0) continue;
    places[i] = unpaired.get(endsOf(link))?.shift() ?? links.length;
    if (places[i] === links.length)
      links.push(index.has(link.id) ? { ...link, id: `${link.id} (${links.length})` } : link);
  }
  return { links, places };
}

export function unionOf([first, ...others]: readonly Scenario[]): Union {
  const places: Union['places'] = new Map([[first, Int32Array.from(first.links.keys())]]);
  let scenario = first;
  for (const other of others) {
    if (places.has(other)) continue;
    const { sites, renamed } = mergeSites(scenario.sites, other.sites);
    const end = (id: string): string => renamed.get(id) ?? id;
    const moved = (link: Link): Link => ({ ...link, from: end(link.from), to: end(link.to) });
    const merged = mergeLinks(scenario.links, renamed.size > 0 ? other.links.map(moved) : other.links);
    places.set(other, merged.places);
    scenario = { ...scenario, sites, links: merged.links };
  }
  return { scenario, places };
}
