/** The scenarios that this worker has open, so that an edit costs only itself. */

import { randomUUID } from 'node:crypto';
import { getHeapStatistics } from 'node:v8';
import { gunzipSync, gzipSync } from 'node:zlib';
import { applyEdit, type Edit, type Scenario } from '@regraft/domain';
import { LRUCache } from 'lru-cache';
import { parseMeasured } from '../json.ts';
import { columnText, idOf, type Outline, type Outlined, type State } from '../state.ts';

/** With its share of the indexes. */
const BYTES_PER_ITEM = 300;
const BYTES_PER_SCENARIO = 100_000;
const MAX_BYTES = 600e6;

const open = new LRUCache<string, Scenario>({
  maxSize: Math.floor(Math.min(MAX_BYTES, getHeapStatistics().heap_size_limit / 3)),
  sizeCalculation: ({ sites, links }) => BYTES_PER_SCENARIO + BYTES_PER_ITEM * (sites.length + links.length),
});

export function pack(json: string): Uint8Array {
  return gzipSync(json, { level: 1 });
}

export function unpack(data: Uint8Array): string {
  return gunzipSync(data, { chunkSize: Math.max(16_384, data.length) }).toString();
}

export function applyAll(scenario: Scenario, edits: Edit[]): Scenario {
  return edits.reduce((before, edit) => applyEdit(before, edit).scenario, scenario);
}

/** Starts from the latest of the state's forerunners that is open, and takes its place. */
export function load(state: State): Scenario {
  const steps = [state.snapshot, ...state.edits];
  const start = Math.max(
    0,
    steps.findLastIndex(({ stateId }) => open.has(stateId)),
  );
  let scenario: Scenario = open.get(steps[start].stateId) ?? parseMeasured(unpack(state.snapshot.data));
  for (const { data } of steps.slice(start + 1)) scenario = applyAll(scenario, parseMeasured(unpack(data)));
  open.delete(steps[start].stateId);
  open.set(idOf(state), scenario);
  return scenario;
}

export function outlineOf({ name, description, sites, links }: Scenario): Outline {
  return {
    name: columnText(name, 500),
    description: columnText(description, 5000),
    siteCount: sites.length,
    linkCount: links.length,
  };
}

/** Gives a new scenario an id and keeps it open. `stored` is what leads to it: itself, or the edits of `before`. */
export function newState(scenario: Scenario, stored: Scenario | Edit[], before?: State): Outlined {
  const stateId = randomUUID();
  if (before) open.delete(idOf(before));
  open.set(stateId, scenario);
  return { stateId, data: pack(JSON.stringify(stored)), outline: outlineOf(scenario) };
}
