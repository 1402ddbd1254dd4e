/** Combines two lines of change that started from one scenario. */
import {
  type Changes,
  type Edit,
  findById,
  type Identified,
  idMaker,
  knownIndex,
  type Link,
  type Scenario,
  type Site,
} from '@regraft/domain';

export interface Merge {
  /** Applied to their scenario, brings in my changes. */
  edit: Edit;
  /** What both changed, in different ways. Mine wins there. */
  clashes: string[];
}

interface Sides<T> {
  base: T;
  mine: T;
  theirs: T;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function keysOf(...records: object[]): string[] {
  return [...new Set(records.flatMap(Object.keys))];
}

/** Equal as JSON, whatever the order of the keys. */
function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => same(item, b[i]));
  return isRecord(a) && isRecord(b) && keysOf(a, b).every((key) => same(a[key], b[key]));
}

/** Objects are merged field by field. A list, such as a route, counts as one value. */
function mergeValue<T>({ base, mine, theirs }: Sides<T>, onClash: () => void): T {
  if (same(base, mine) || same(mine, theirs)) return theirs;
  if (same(base, theirs)) return mine;
  if (!isRecord(base) || !isRecord(mine) || !isRecord(theirs)) {
    onClash();
    return mine;
  }
  const fields = keysOf(mine, theirs).map((key) => [
    key,
    mergeValue({ base: base[key], mine: mine[key], theirs: theirs[key] }, onClash),
  ]);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

/** Two tabs give their next new item the same id. Mine gets another. */
function freshIds<T extends Identified>({ base, mine, theirs }: Sides<T[]>, prefix: string): Map<string, string> {
  const nextId = idMaker([...mine, ...theirs], prefix);
  const collides = (item: T): boolean => !findById(base, item.id) && !same(findById(theirs, item.id) ?? item, item);
  return new Map(mine.filter(collides).map(({ id }) => [id, nextId()]));
}

function renamed<T extends Identified>(items: T[], ids: Map<string, string>): T[] {
  return items.map((item) => (ids.has(item.id) ? { ...item, id: ids.get(item.id) } : item));
}

function withoutCollisions({ base, mine, theirs }: Sides<Scenario>): Scenario {
  const apart = <T extends Identified>(sides: Sides<T[]>, prefix: string): T[] =>
    renamed(sides.mine, freshIds(sides, prefix));
  const siteIds = freshIds({ base: base.sites, mine: mine.sites, theirs: theirs.sites }, 'S');
  const siteId = (id: string): string => siteIds.get(id) ?? id;
  const links = mine.links.map((link) => ({ ...link, from: siteId(link.from), to: siteId(link.to) }));
  return {
    ...mine,
    settings: { ...mine.settings, root: mine.settings.root && siteId(mine.settings.root) },
    sites: renamed(mine.sites, siteIds),
    links: apart({ base: base.links, mine: links, theirs: theirs.links }, 'L'),
    zones: apart({ base: base.zones, mine: mine.zones, theirs: theirs.zones }, 'Z'),
    curves: apart({ base: base.curves, mine: mine.curves, theirs: theirs.curves }, 'C'),
    futures: apart({ base: base.futures ?? [], mine: mine.futures ?? [], theirs: theirs.futures ?? [] }, 'F'),
  };
}

type ListChanges<T> = Required<Omit<Changes<T>, 'addAt'>>;

function mergeList<T extends Identified>(sides: Sides<T[]>, onClash: (item: T) => void): ListChanges<T> {
  const changes: ListChanges<T> = { update: [], remove: [], add: [] };
  for (const mine of sides.mine) {
    const base = findById(sides.base, mine.id);
    const theirs = findById(sides.theirs, mine.id);
    if (same(base, mine)) continue;
    if (base && theirs) changes.update.push(mergeValue({ base, mine, theirs }, () => onClash(mine)));
    if (!theirs) changes.add.push(mine);
    if (base && !theirs) onClash(mine);
  }
  for (const base of sides.base) {
    const theirs = findById(sides.theirs, base.id);
    if (!theirs || findById(sides.mine, base.id)) continue;
    changes.remove.push(base.id);
    if (!same(base, theirs)) onClash(base);
  }
  return changes;
}

/** A link of mine brings back a site that they deleted; a site that I deleted takes their new links with it. */
function settleEnds(
  { base, mine, theirs }: Sides<Scenario>,
  changes: { sites: ListChanges<Site>; links: ListChanges<Link> },
  onClash: (site: Site) => void,
): void {
  const ends = (links: Link[]): Set<string> => new Set(links.flatMap(({ from, to }) => [from, to]));
  const needed = ends([...changes.links.add, ...changes.links.update]);
  for (const site of changes.sites.add) needed.delete(site.id);
  for (const site of mine.sites.filter(({ id }) => needed.has(id) && !knownIndex(theirs.sites).has(id))) {
    changes.sites.add.push(site);
    onClash(site);
  }
  const linkedByThem = ends(theirs.links.filter((link) => !same(link, findById(base.links, link.id))));
  for (const id of changes.sites.remove) if (linkedByThem.has(id)) onClash(findById(theirs.sites, id) ?? { id });
}

export function mergeScenarios(sides: Sides<Scenario>): Merge {
  const { base, theirs } = sides;
  const mine = withoutCollisions(sides);
  const clashes = new Set<string>();
  const of = <K extends keyof Scenario>(key: K): Sides<Scenario[K]> => ({
    base: base[key],
    mine: mine[key],
    theirs: theirs[key],
  });
  const clashOn =
    (noun: string) =>
    (item: Identified & { name?: string }): void => {
      clashes.add(`${noun} "${item.name || item.id}"`);
    };
  const sites = mergeList(of('sites'), clashOn('site'));
  const links = mergeList(of('links'), clashOn('link'));
  settleEnds({ base, mine, theirs }, { sites, links }, clashOn('site'));
  const edit: Edit = {
    name: mergeValue(of('name'), () => clashes.add('the name')),
    description: mergeValue(of('description'), () => clashes.add('the description')),
    settings: mergeValue(of('settings'), () => clashes.add('the settings')),
    sites,
    links,
    zones: mergeList(of('zones'), clashOn('zone')),
    curves: mergeList(of('curves'), clashOn('penalty curve')),
    futures: mergeList(
      { base: base.futures ?? [], mine: mine.futures ?? [], theirs: theirs.futures ?? [] },
      clashOn('future'),
    ),
  };
  if (!same(base.roads, mine.roads) && !same(mine.roads, theirs.roads)) {
    edit.roads = mine.roads ?? null;
    if (!same(base.roads, theirs.roads)) clashes.add('the roads');
  }
  return { edit, clashes: [...clashes] };
}
