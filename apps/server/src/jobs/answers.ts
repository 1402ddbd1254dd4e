/** Jobs that price, solve and answer. Frontiers and answers leave as bytes, which the main thread only passes on. */
import { createHash } from 'node:crypto';
import {
  amountText,
  type CostBasis,
  exactJson,
  type PricedNetwork,
  priceNetwork,
  type Scenario,
} from '@regraft/domain';
import { NETWORK_FORMATS, type NetworkFormat, PLAN_FORMATS, type PlanFormat } from '@regraft/formats/write';
import {
  frontierRows,
  type Goal,
  planDocument,
  type Solution,
  solveFrontier,
  solvePlan,
  verifyPlan,
} from '@regraft/planner';
import { Encoder } from 'cbor-x/index-no-eval';
import type { Question, Share, Subject } from '../questions/question.ts';
import { questionNamed } from '../questions/registry.ts';
import { type State, shared } from '../state.ts';
import { load, pack, unpack } from './loaded.ts';

export type OnProgress = (fraction: number) => void;

export interface Material {
  state: State;
  /** A `Solution` as CBOR. */
  frontier?: Uint8Array;
}

export interface Asked extends Material {
  question: string;
  input: unknown;
}

export interface Priced {
  /** A `PricedNetwork` as CBOR. */
  network: Uint8Array;
  digest: string;
}

export interface PlanRecord {
  swaps: number;
  total: string;
  currency: string;
  data: Uint8Array;
}

const cbor = new Encoder({ useRecords: false, mapsAsObjects: true, tagUint8Array: true });

/** Copies first, so that no decoded array is a view of memory that other threads read. */
function decode<T>(bytes: Uint8Array): T {
  return cbor.decode(Buffer.from(bytes));
}

function subjectOf({ state, frontier }: Material, onProgress: OnProgress): Subject {
  let network: PricedNetwork | undefined;
  let solution: Solution | undefined;
  return {
    onProgress,
    get scenario(): Scenario {
      return load(state);
    },
    get network(): PricedNetwork {
      network ??= frontier ? this.solution.network : priceNetwork(this.scenario);
      return network;
    },
    get solution(): Solution {
      if (!frontier) throw new Error('This question names no frontier.');
      solution ??= decode<Solution>(frontier);
      return solution;
    },
  };
}

export function price({ state }: { state: State }): Priced {
  const bytes = cbor.encode(priceNetwork(load(state)));
  return { network: shared(bytes), digest: createHash('sha256').update(bytes).digest('hex') };
}

export function frontier(
  { network, basis }: { network: Uint8Array; basis: CostBasis },
  onProgress: OnProgress,
): Uint8Array {
  return shared(cbor.encode(solveFrontier(decode<PricedNetwork>(network), basis, { onProgress })));
}

export function share(asked: Asked & { share: Share }, onProgress: OnProgress): unknown {
  return questionNamed(asked.question).share?.(subjectOf(asked, onProgress), asked.input, asked.share);
}

export async function answer(
  asked: Asked & { parts: unknown[]; revision: number; encoding: 'json' | 'cbor' },
  onProgress: OnProgress,
): Promise<Uint8Array> {
  const question: Question = questionNamed(asked.question);
  const subject = subjectOf(asked, onProgress);
  const value = await question.answer(subject, asked.input, asked.parts);
  if (asked.encoding === 'cbor') return shared(cbor.encode(value));
  const json = question.toJson?.(subject, asked.input, value) ?? (value as object);
  return shared(Buffer.from(exactJson({ revision: asked.revision, ...json })));
}

export function recordPlan(asked: Material & { goal: Goal }, onProgress: OnProgress): PlanRecord {
  const { scenario, network, solution } = subjectOf(asked, onProgress);
  const plan = solvePlan(solution, asked.goal);
  const data = pack(exactJson(planDocument(scenario, network, plan)));
  return { swaps: plan.swaps, total: amountText(plan.total), currency: scenario.settings.currency, data };
}

/** `wanted` is a goal, or the `data` of a saved plan, which is checked again and not solved again. */
export async function exportPlan(
  asked: Material & { format: PlanFormat; wanted: Goal | Uint8Array },
  onProgress: OnProgress,
): Promise<Uint8Array> {
  const { scenario, network, solution } = subjectOf(asked, onProgress);
  const { wanted } = asked;
  const plan =
    wanted instanceof Uint8Array ? verifyPlan(scenario, network, unpack(wanted)) : solvePlan(solution, wanted);
  return shared(await PLAN_FORMATS[asked.format].write({ scenario, network, plan, rows: frontierRows(solution) }));
}

export async function exportNetwork({ state, format }: { state: State; format: NetworkFormat }): Promise<Uint8Array> {
  return shared(await NETWORK_FORMATS[format].write(load(state)));
}
