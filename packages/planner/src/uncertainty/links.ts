import {
  counted,
  findParts,
  InputError,
  indexById,
  listSome,
  type Scenario,
  type Stage,
  siteLabel,
  type Topology,
} from '@regraft/domain';

/** Where each of the links stands in the scenario. Throws for those that it does not have. */
export function positionsOf({ links }: Scenario, ids: readonly string[]): number[] {
  const index = indexById(links);
  const unknown = ids.filter((id) => !index.has(id));
  if (unknown.length === 0) return ids.map((id) => index.get(id) as number);
  const fix = "Use the ids of this network's links.";
  throw new InputError(unknown.map((linkId) => ({ linkId, message: `The network has no link "${linkId}".`, fix })));
}

/** The positions at which the flag is set. */
export function flagged(flags: ArrayLike<number>): number[] {
  const positions: number[] = [];
  for (let link = 0; link < flags.length; link++) if (flags[link]) positions.push(link);
  return positions;
}

/** The sites that a change of rules parts from the bulk of those they could reach before. */
export function sitesCutOff(before: Topology, after: Topology, stage: Stage): number[] {
  const [old, changed] = [findParts(before, stage), findParts(after, stage)];
  const seen = new Set<number>();
  // Parts come largest first, so the first piece of each old part is its bulk.
  const isBulk = changed.firstSites.map((site) => seen.size < seen.add(old.partOf[site]).size);
  return flagged(changed.partOf.map((part) => Number(!isBulk[part])));
}

/** `2 sites ("Nord" and "Ost")` */
export function nameSites({ sites }: Scenario, positions: number[]): string {
  return `${counted(positions.length, 'site')} (${listSome(positions.map((site) => `"${siteLabel(sites[site])}"`))})`;
}
