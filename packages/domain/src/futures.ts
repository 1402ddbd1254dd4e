import type { Issue } from './errors.ts';
import { indexById } from './lookup.ts';
import { MAX_COST } from './money.ts';
import type { Events, Future, Scenario } from './scenario.ts';

type Named = 'sites' | 'links' | 'zones';

function idsNamed({ links = [], zones = [], absentSites = [] }: Events): Record<Named, string[]> {
  return { links: links.map(({ id }) => id), zones: zones.map(({ id }) => id), sites: absentSites };
}

export function checkFutures(futures: readonly Future[], { sites, links, zones }: Scenario, issues: Issue[]): void {
  if (futures.length === 0) return;
  const known = { sites: indexById(sites), links: indexById(links), zones: indexById(zones) };
  for (const future of futures) checkFuture(future, known, issues);
}

function checkFuture(future: Future, known: Record<Named, ReadonlyMap<string, number>>, issues: Issue[]): void {
  const report = (field: string, fault: string, fix: string): void => {
    issues.push({ futureId: future.id, field, message: `Future "${future.name}": ${fault}`, fix });
  };
  if (!(future.weight >= 0 && Number.isFinite(future.weight)))
    report('weight', `its weight is ${future.weight}.`, 'Give 0 or more.');
  for (const [list, ids] of Object.entries(idsNamed(future)) as [Named, string[]][]) {
    const noun = list.slice(0, -1);
    const seen = new Set<string>();
    for (const id of ids) {
      if (!known[list].has(id)) report(list, `there is no ${noun} "${id}".`, 'Correct the id.');
      else if (seen.has(id)) report(list, `it names the ${noun} "${id}" twice.`, 'Keep one of the two.');
      seen.add(id);
    }
  }
  for (const { id, outcome } of future.links ?? []) {
    if (typeof outcome === 'number' && !(Math.abs(outcome) <= MAX_COST))
      report('links', `the price of link "${id}" is ${outcome}.`, 'State all costs in thousands or millions.');
  }
}

/** The future without what it says of items that are gone; the same object if it names none of them. */
export function withoutGone(future: Future, gone: Record<Named, ReadonlySet<string>>): Future {
  const named = idsNamed(future);
  if (!(['sites', 'links', 'zones'] as const).some((list) => named[list].some((id) => gone[list].has(id))))
    return future;
  const { links, zones, absentSites } = future;
  return {
    ...future,
    ...(links && { links: links.filter(({ id }) => !gone.links.has(id)) }),
    ...(zones && { zones: zones.filter(({ id }) => !gone.zones.has(id)) }),
    ...(absentSites && { absentSites: absentSites.filter((id) => !gone.sites.has(id)) }),
  };
}
