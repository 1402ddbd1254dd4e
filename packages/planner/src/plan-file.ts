/** Reads a `PlanDocument` back. Nothing in it is trusted. */
import {
  type Events,
  InputError,
  indexById,
  LINK_OUTCOMES,
  type Scenario,
  type Stage,
  Status,
  type Topology,
  ZONE_OUTCOMES,
} from '@regraft/domain';

export type Fields = Record<string, unknown>;

export const PLAN_FILE_FIX = 'Use a file that `regraft solve --format json` wrote.';

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isIdList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((id) => typeof id === 'string');
}

export function isEvents(value: unknown): value is Fields & Events {
  const lists = (list: unknown, isOutcome: (outcome: unknown) => boolean): boolean =>
    Array.isArray(list) &&
    list.every((item) => isFields(item) && typeof item.id === 'string' && isOutcome(item.outcome));
  if (!isFields(value)) return false;
  const { links = [], zones = [], absentSites = [] } = value;
  return (
    lists(links, (outcome) => typeof outcome === 'number' || LINK_OUTCOMES.some((word) => word === outcome)) &&
    lists(zones, (outcome) => ZONE_OUTCOMES.some((word) => word === outcome)) &&
    isIdList(absentSites)
  );
}

/** The plan's fields, with `total` and `lowerBound` as their digits: a double cannot hold every total. */
export function parsePlanFile(text: string, file?: string): Fields {
  let fields: unknown;
  try {
    fields = JSON.parse(text.replace(/("(?:total|lowerBound)"\s*:\s*)(-?\d[\d.e+-]*)/gi, '$1"$2"'));
  } catch {
    throw new InputError({ file, message: 'This is not valid JSON.', fix: PLAN_FILE_FIX });
  }
  if (isFields(fields) && Array.isArray(fields.now)) return fields;
  throw new InputError({ file, message: 'This is not a plan: it has no list "now".', fix: PLAN_FILE_FIX });
}

/** The links that a plan lists for a stage, or what is wrong with the first that does not fit the network. */
export function readStage({ links }: Scenario, { status }: Topology, stage: Stage, ids: unknown): Uint8Array | string {
  if (!Array.isArray(ids)) return `The plan has no list "${stage}".`;
  const index = indexById(links);
  const chosen = new Uint8Array(links.length);
  for (const id of ids) {
    const link = typeof id === 'string' ? index.get(id) : undefined;
    const uses = `The plan uses link ${JSON.stringify(id)} ${stage}`;
    if (link === undefined) return `${uses}, but the network has no such link.`;
    if (chosen[link]) return `${uses}, and lists it twice.`;
    if (status[stage][link] === Status.forbidden) return `${uses}, but it is forbidden ${stage}.`;
    if (status[stage][link] === Status.existing) return `${uses}, but it is an existing link, which no plan lists.`;
    chosen[link] = 1;
  }
  const missing = status[stage].findIndex((value, link) => value === Status.required && !chosen[link]);
  return missing < 0 ? chosen : `The plan lacks link "${links[missing].id}", which is required ${stage}.`;
}
