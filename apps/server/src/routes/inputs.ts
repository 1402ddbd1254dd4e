/** Which inputs a question or an export is about: the scenario as it is, a version, or those of a saved plan. */
import { InputError } from '@regraft/domain';
import { z } from 'zod';
import type { VersionSummary } from '../api.ts';
import type { Call } from '../http/route.ts';
import { countText } from '../schemas.ts';
import type { Kept } from '../storage/checkpoints.ts';

export const inputsQuery = z.strictObject({
  revision: countText.optional().describe('Answer 409 unless the scenario is at this revision.'),
  version: z.string().optional().describe('The id of a version to use instead.'),
  plan: z.string().optional().describe('The id of a saved plan whose inputs to use instead.'),
});

export function chosenInputs(call: Call<z.output<typeof inputsQuery>, unknown>): Promise<Kept<VersionSummary>> {
  const { revision, version, plan } = call.query;
  if ([revision, version, plan].filter((given) => given !== undefined).length > 1) {
    throw new InputError({
      message: 'The query names two sets of inputs.',
      fix: 'Give one of revision, version and plan.',
    });
  }
  if (version !== undefined) return call.checkpoints.version(call.params.id, version);
  if (plan !== undefined) return call.checkpoints.plan(call.params.id, plan);
  return call.scenarios.current(call.params.id, revision);
}
