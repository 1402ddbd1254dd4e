/** What questions build their schemas from. An entry of its own, so that the command and the app load no zod. */
import { RATE_KINDS } from '@regraft/domain';
import { basisSchema, curveSchema, eventsShape } from '@regraft/domain/schemas';
import { z } from 'zod';
import type { Goal } from '../plan.ts';
import type { Question } from './question.ts';

const count = z.int().min(0);
const money = z.number();
const ids = z.array(z.string());

const goal: z.ZodType<Goal> = z
  .union(
    [z.strictObject({ swaps: count }), z.strictObject({ exactSwaps: count }), z.strictObject({ penalty: curveSchema })],
    'Give one of {"swaps": N}, {"exactSwaps": N} and {"penalty": CURVE}',
  )
  .meta({ id: 'Goal' });

export const SCHEMAS = {
  z,
  count,
  money,
  ids,
  goal,
  basis: basisSchema,
  /** The fields that say what happened, as a future has them. */
  events: eventsShape,
  /** The fields of every document that is a plan. */
  plan: { total: money, swaps: count, now: ids, later: ids },
  ordinary: z
    .looseObject({ total: money, swaps: count })
    .describe('The network that is cheapest now, changed only where the rules force it.'),
  rates: z
    .array(z.object({ rate: z.enum(RATE_KINDS), perKm: money, from: z.string() }))
    .optional()
    .describe('What `settings.money` comes to.'),
};

export type Schemas = typeof SCHEMAS;

export function requestSchema({
  request,
  defaults,
}: Pick<Question<never, never>, 'request' | 'defaults'>): z.ZodObject {
  const shape = { ...request(SCHEMAS) };
  for (const [field, value] of Object.entries(defaults)) shape[field] = z._default(shape[field], value);
  return z.strictObject(shape);
}

export function resultSchema({ result }: Pick<Question<never, never>, 'result'>): z.ZodObject {
  return z.looseObject({ ...result(SCHEMAS), currency: z.string(), warnings: z.array(z.string()) });
}
