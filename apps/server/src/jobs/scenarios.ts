/** Jobs that make and change scenarios. */
import { createHash } from 'node:crypto';
import { APP_LIMITS, checkScenario, type Edit, enforceLimit, type Scenario } from '@regraft/domain';
import { parseScenarioFile, parseWith, scenarioSchema } from '@regraft/domain/schemas';
import { parseJson } from '../json.ts';
import { editRequest } from '../schemas.ts';
import { idOf, type Outline, type Outlined, type Packed, type State } from '../state.ts';
import { applyAll, load, newState, outlineOf, pack } from './loaded.ts';

export interface CheckedEdits {
  baseRevision: number;
  requestId?: string;
  digest: string;
  /** None if the base is not the state's revision. */
  change?: Outlined;
  /** How many sites, links and zones the edits delete or replace, if that is enough to keep a version first. */
  largeLoss?: number;
}

const LARGE_LOSS = 20;

function sizeOf({ sites, links, zones }: Scenario): number {
  return sites.length + links.length + zones.length;
}

/** Takes unchecked data too, so that a network past the limits is refused before it is validated. */
function enforceLimits(scenario: unknown): void {
  const lists = scenario as Partial<Scenario> | null | undefined;
  for (const what of ['sites', 'links'] as const) {
    if (Array.isArray(lists?.[what])) enforceLimit(what, lists[what].length, APP_LIMITS);
  }
}

function parseScenario(json: unknown): Scenario {
  if (json instanceof Object && 'format' in json && 'scenario' in json) {
    enforceLimits(json.scenario);
    return parseScenarioFile(json);
  }
  enforceLimits(json);
  const scenario = parseWith(scenarioSchema, json);
  checkScenario(scenario);
  return scenario;
}

/** From the JSON of a scenario or of a scenario file. */
export function create({ body }: { body: Uint8Array }): Outlined {
  const scenario = parseScenario(parseJson(body));
  return newState(scenario, scenario);
}

export function change({ state, edits }: { state: State; edits: Edit[] }): Outlined {
  const scenario = applyAll(load(state), edits);
  enforceLimits(scenario);
  return newState(scenario, edits, state);
}

export function checkEdits({
  state,
  revision,
  body,
}: {
  state: State;
  revision: number;
  body: Uint8Array;
}): CheckedEdits {
  const { edits, baseRevision, requestId } = parseWith(editRequest, parseJson(body));
  const digest = createHash('sha256').update(body).digest('hex');
  if (baseRevision !== revision) return { baseRevision, requestId, digest };
  const size = sizeOf(load(state));
  const changed = change({ state, edits });
  const named = edits.flatMap(({ sites, links, zones }) => [sites, links, zones].flatMap((list) => list?.remove ?? []));
  // A site takes its links with it, unnamed.
  const loss = Math.max(named.length, state.size - changed.outline.siteCount - changed.outline.linkCount);
  const largeLoss = loss >= Math.min(LARGE_LOSS, size / 2) && size > 0 ? Math.min(loss, size) : undefined;
  return { baseRevision, requestId, digest, change: changed, largeLoss };
}

export function snapshot({ state }: { state: State }): Packed {
  return { stateId: idOf(state), data: pack(JSON.stringify(load(state))) };
}

export function outline({ state }: { state: State }): Outline {
  return outlineOf(load(state));
}
