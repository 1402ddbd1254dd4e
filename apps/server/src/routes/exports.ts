import { type CostBasis, InputError, parseCurve } from '@regraft/domain';
import { basisSchema } from '@regraft/domain/schemas';
import {
  NETWORK_FORMATS,
  type NetworkFormat,
  PLAN_FORMATS,
  type PlanFormat,
  safeFileName,
  type Written,
} from '@regraft/formats/write';
import type { Goal } from '@regraft/planner';
import type { Response } from 'express';
import { z } from 'zod';
import { sendBytes } from '../http/replies.ts';
import { type Call, type Route, route } from '../http/route.ts';
import { countText } from '../schemas.ts';
import { chosenInputs, inputsQuery } from './inputs.ts';

interface FileKind {
  extension: string;
  mediaType: string;
}

const planQuery = inputsQuery.extend({
  swaps: countText.optional(),
  exactSwaps: countText.optional(),
  penalty: z.string().optional().describe('A price per swap (250), or points swaps:cost (0:0,5:0,20:9000).'),
  basis: basisSchema.optional(),
});

function describeFormats(formats: Record<string, FileKind>): Pick<Route, 'params' | 'result'> {
  const mediaTypes = Object.values(formats).map(({ mediaType }) => mediaType);
  return { params: z.object({ format: z.enum(Object.keys(formats)) }), result: mediaTypes };
}

function download(
  response: Response,
  name: string,
  { extension, mediaType }: FileKind,
  { bytes, warnings }: Written,
): void {
  sendBytes(response.attachment(safeFileName(name, extension)), mediaType, bytes, warnings);
}

/** The goal in the query, or else the saved plan that it names. */
async function wantedPlan(
  call: Call<z.output<typeof planQuery>, unknown>,
): Promise<{ wanted: Goal | Uint8Array; basis: CostBasis }> {
  const { swaps, exactSwaps, penalty, basis, plan } = call.query;
  const goals: Goal[] = [];
  if (swaps !== undefined) goals.push({ swaps });
  if (exactSwaps !== undefined) goals.push({ exactSwaps });
  if (penalty !== undefined) goals.push({ penalty: parseCurve(penalty) });
  if (goals.length === 1) return { wanted: goals[0], basis: basis ?? 'worst' };
  if (goals.length > 1 || plan === undefined || basis !== undefined) {
    const fix = 'Give one of swaps, exactSwaps and penalty, or a saved plan alone.';
    throw new InputError({ message: 'The query does not say which plan to export.', fix });
  }
  const { summary, data } = await call.checkpoints.plan(call.params.id, plan);
  return { wanted: data, basis: summary.basis };
}

export const exportRoutes: Route[] = [
  route({
    method: 'get',
    path: '/api/scenarios/:id/export/plan/:format',
    summary: 'Download the best plan for a budget or a penalty curve, or a saved plan',
    ...describeFormats(PLAN_FORMATS),
    query: planQuery,
    async handle(call): Promise<void> {
      const { signal } = call;
      const format = call.params.format as PlanFormat;
      const { wanted, basis } = await wantedPlan(call);
      const { summary, state } = await chosenInputs(call);
      const frontier = (await call.frontiers.of(state, basis, { signal })).bytes;
      const file = await call.workers.solvers.run('exportPlan', { state, frontier, format, wanted }, { signal });
      download(call.response, `${summary.name} plan`, PLAN_FORMATS[format], file);
    },
  }),
  route({
    method: 'get',
    path: '/api/scenarios/:id/export/network/:format',
    summary: 'Download the sites, the links or the whole scenario',
    ...describeFormats(NETWORK_FORMATS),
    query: inputsQuery,
    async handle(call): Promise<void> {
      const format = call.params.format as NetworkFormat;
      const { summary, state } = await chosenInputs(call);
      const file = await call.workers.solvers.run('exportNetwork', { state, format }, { signal: call.signal });
      download(call.response, `${summary.name} ${format}`, NETWORK_FORMATS[format], file);
    },
  }),
];
