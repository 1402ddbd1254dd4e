/** Jobs that price, solve and answer. Frontiers and answers leave as bytes, which the main thread only passes on. */
import { createHash } from 'node:crypto';
import {
  amountText,
  type CostBasis,
  exactJson,
  type PricedNetwork,
  priceEdited,
  priceNetwork,
  type Scenario,
} from '@regraft/domain';
import { writeAnswer } from '@regraft/formats/answer';
import {
  NETWORK_FORMATS,
  type NetworkFormat,
  PLAN_FORMATS,
  type PlanFormat,
  type Written,
  withWarnings,
} from '@regraft/formats/write';
import { frontierRows, type Goal, planDocument, type Solution, solveFrontier, solvePlan } from '@regraft/planner';
import {
  documentOf,
  type FilledRequest,
  type QuestionName,
  type Subject,
  verifyDocument,
} from '@regraft/planner/questions';
import { answerOnThreads } from '@regraft/planner/threads';
import { Encoder } from 'cbor-x/index-no-eval';
import { parseJson } from '../json.ts';
import type { State } from '../state.ts';
import { load, pack, unpack } from './loaded.ts';

export type OnProgress = (fraction: number) => void;

export interface Material {
  state: State;
  /** A `Solution` as CBOR. */
  frontier?: Uint8Array;
}

export interface Asked extends Material {
  name: QuestionName;
  request: FilledRequest<QuestionName>;
  revision: number;
  format: PlanFormat | 'cbor';
  list?: string;
}

export interface Priced {
  /** A `PricedNetwork` as CBOR. */
  network: Uint8Array;
  digest: string;
}

export interface PlanRecord {
  goal: Goal;
  basis: CostBasis;
  swaps: number;
  total: string;
  currency: string;
  data: Uint8Array;
}

const BEST_EVERY_MS = 1000;

const cbor = new Encoder({ useRecords: false, mapsAsObjects: true, tagUint8Array: true });

/** Copies first, so that no decoded array is a view of bytes that the worker keeps for its next job. */
function decode<T>(bytes: Uint8Array): T {
  return cbor.decode(Buffer.from(bytes));
}

function subjectOf(
  { state, frontier }: Material,
  onProgress: OnProgress,
  onBest: Subject['onBest'] = () => undefined,
): Subject {
  let network: PricedNetwork | undefined;
  let solution: Solution | undefined;
  return {
    onProgress,
    onBest,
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
  const bytes = cbor.encode(priceEdited(load(state)));
  return { network: bytes, digest: createHash('sha256').update(bytes).digest('hex') };
}

export function frontier(
  { network, basis }: { network: Uint8Array; basis: CostBasis },
  onProgress: OnProgress,
): Uint8Array {
  return cbor.encode(solveFrontier(decode<PricedNetwork>(network), basis, { onProgress }));
}

export async function answer(
  asked: Asked & { threads: number },
  onProgress: OnProgress,
  sendBest: (best: Uint8Array) => void,
): Promise<Written> {
  const { name, request, format, revision } = asked;
  let nextBestAt = 0;
  const inputs = subjectOf(asked, onProgress, (best) => {
    if (format !== 'cbor' || performance.now() < nextBestAt) return;
    sendBest(cbor.encode(best()));
    nextBestAt = performance.now() + BEST_EVERY_MS;
  });
  const answered = {
    name,
    inputs,
    request,
    answer: await answerOnThreads(name, inputs, request, { most: asked.threads }),
  };
  if (format === 'cbor') return { bytes: cbor.encode(answered.answer), warnings: [] };
  if (format === 'json') return { bytes: Buffer.from(exactJson({ revision, ...documentOf(answered) })), warnings: [] };
  return withWarnings((warn) => writeAnswer(answered, format, asked.list, warn));
}

/** `wanted` is a goal to solve for, or the JSON of a plan, which is kept only if it passes its checks. */
export function recordPlan(asked: Material & { wanted: Goal | Uint8Array }, onProgress: OnProgress): PlanRecord {
  const { wanted } = asked;
  const inputs = subjectOf(asked, onProgress);
  if (wanted instanceof Uint8Array) parseJson(wanted);
  const text =
    wanted instanceof Uint8Array
      ? new TextDecoder().decode(wanted)
      : exactJson(
          planDocument(
            inputs.scenario,
            inputs.network,
            solvePlan(inputs.solution, wanted),
            frontierRows(inputs.solution),
          ),
        );
  const { total, shown } = verifyDocument(inputs, text);
  const { goal, basis, swaps } = shown.plan;
  return {
    goal,
    basis,
    swaps,
    total: amountText(total),
    currency: inputs.scenario.settings.currency,
    data: pack(text),
  };
}

/** `wanted` is a goal, or the `data` of a saved plan, which is checked again and not solved again. */
export async function exportPlan(
  asked: Material & { format: PlanFormat; wanted: Goal | Uint8Array },
  onProgress: OnProgress,
): Promise<Written> {
  const { scenario, network, solution } = subjectOf(asked, onProgress);
  const { wanted, format } = asked;
  const shown =
    wanted instanceof Uint8Array
      ? verifyDocument({ scenario, network }, unpack(wanted)).shown
      : { scenario, network, plan: solvePlan(solution, wanted), laterLabel: undefined };
  // A saved plan may be at other prices than the scenario's, or have chosen other sites.
  const isPlain = !shown.laterLabel && shown.network === network;
  if (!isPlain && format === 'json') return { bytes: Buffer.from(unpack(wanted as Uint8Array)), warnings: [] };
  const own = shown.laterLabel ? undefined : isPlain ? solution : solveFrontier(shown.network, shown.plan.basis);
  const input = own ? { ...shown, rows: frontierRows(own) } : shown;
  return withWarnings((warn) => PLAN_FORMATS[format].write(input, warn));
}

export async function exportNetwork({ state, format }: { state: State; format: NetworkFormat }): Promise<Written> {
  return withWarnings((warn) => NETWORK_FORMATS[format].write(load(state), warn));
}
