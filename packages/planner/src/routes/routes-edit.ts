/** Routes as an edit. What was there before keeps its id, so routing again with nothing changed changes nothing. */
import {
  type Changes,
  type Edit,
  findById,
  idMaker,
  JOINS,
  type Link,
  linkPath,
  type Position,
  type Scenario,
  type Site,
  stretchesOf,
} from '@regraft/domain';
import { withJoins } from '../sites/site-problem.ts';
import type { Routes } from './cut-routes.ts';
import { type KeptEdge, NEVER, UNUSED } from './trees.ts';
import { traceOf, type WayGraph } from './way-graph.ts';

function changesBetween<T extends { id: string }>(before: T[], after: T[]): Changes<T> | undefined {
  const inOrder = (item: T): string => JSON.stringify(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)));
  const remove = before.filter(({ id }) => !findById(after, id)).map(({ id }) => id);
  const add = after.filter(({ id }) => !findById(before, id));
  const update = after.filter((item) => {
    const old = findById(before, item.id);
    return old && old !== item && inOrder(old) !== inOrder(item);
  });
  return remove.length + add.length + update.length > 0 ? { update, remove, add } : undefined;
}

function pairOf({ from, to }: Pick<Link, 'from' | 'to'>): string {
  return JSON.stringify(from < to ? [from, to] : [to, from]);
}

/** `kept` is `before` without its routes, and with the sites as they were chosen; `usable` are its links that may be built. */
export function routesEdit(
  before: Scenario,
  kept: Scenario,
  usable: KeptEdge[],
  graph: WayGraph,
  found: Routes,
  stageOf: Uint8Array,
): { edit: Edit; links: number; junctions: number } {
  const oldJunctions = new Map(
    before.sites.filter(({ id }) => !findById(kept.sites, id)).map(({ id, lon, lat }) => [`${lon},${lat}`, id]),
  );
  const nextJunctionId = idMaker(
    before.sites.filter(({ id }) => id.startsWith('J')),
    'J',
  );
  const junctions = new Map<number, Site>();
  for (const [vertex, stage] of found.junctions) {
    const [lon, lat] = graph.positions[vertex];
    const id = oldJunctions.get(`${lon},${lat}`) ?? nextJunctionId();
    oldJunctions.delete(`${lon},${lat}`);
    junctions.set(vertex, withJoins({ id, lon, lat, aloneNow: 0, aloneLater: 0, routed: true }, JOINS[stage]));
  }
  const sites = kept.sites.map((site, i) =>
    stageOf[i] === UNUSED ? withJoins(site, JOINS[Math.min(found.reached[i], NEVER)]) : site,
  );

  const oldByPair = new Map<string, Link[]>();
  for (const link of before.links) oldByPair.set(pairOf(link), [...(oldByPair.get(pairOf(link)) ?? []), link]);
  const isKept = ({ id }: Link): boolean => findById(kept.links, id) !== undefined;
  const open = new Set(usable.map(({ link }) => link.id));
  const nextLinkId = idMaker(before.links, 'L');
  const links = found.routes.flatMap((route): Link[] => {
    const [from, to] = [route.first, route.last].map(
      (vertex, end) => ((route.atJunction[end] && junctions.get(vertex)) || sites[vertex]).id,
    );
    const { path, roads } = traceOf(graph, route);
    const along = roads.length > 0 ? stretchesOf(roads) : [{ segments: 1 }];
    const parallel = oldByPair.get(pairOf({ from, to })) ?? [];
    const runsAlike = (old: Link): boolean => {
      const oldPath: Position[] = linkPath(before, old) ?? [];
      return (old.from === from ? oldPath : oldPath.toReversed()).slice(1, -1).join() === path.slice(1, -1).join();
    };
    const isOnRoads = along.some(({ road }) => road !== undefined);
    if (parallel.some((old) => isKept(old) && runsAlike(old) && (old.along || !isOnRoads))) return [];
    const same = parallel.find((old) => old.routed && runsAlike(old));
    // A link that was reshaped by hand stands for the route that it came from.
    if (!same && parallel.some((old) => old.along && !old.routed && open.has(old.id))) return [];
    if (same) parallel.splice(parallel.indexOf(same), 1);
    const bends = path.length > 2 ? { bends: path.slice(1, -1) } : {};
    return [{ id: same?.id ?? nextLinkId(), from, to, ...bends, along, routed: true }];
  });

  const edit: Edit = {};
  const siteChanges = changesBetween(before.sites, [...sites, ...junctions.values()]);
  const linkChanges = changesBetween(before.links, [...kept.links, ...links]);
  if (JSON.stringify(kept.settings) !== JSON.stringify(before.settings)) edit.settings = kept.settings;
  if (siteChanges) edit.sites = siteChanges;
  if (linkChanges) edit.links = linkChanges;
  return { edit, links: links.length, junctions: junctions.size };
}
