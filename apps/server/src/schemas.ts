/** The shapes of requests and answers, for validation and for the OpenAPI document. */

import { basisSchema, editSchema, scenarioSchema } from '@regraft/domain/schemas';
import { SCHEMAS } from '@regraft/planner/schemas';
import { z } from 'zod';
import type * as Api from './api.ts';
import { columnText } from './state.ts';

const MAX_NAME = 200;

export const { count, goal } = SCHEMAS;

export const revision = z.int().min(1);
export const name = z
  .string()
  .trim()
  .min(1)
  .max(MAX_NAME)
  .overwrite((text) => columnText(text, MAX_NAME));
/** In a query. */
export const flag = z.stringbool().default(false);
export const countText = z
  .string()
  .regex(/^\d{1,15}$/, 'Give a whole number, 0 or more')
  .transform(Number);

export const editRequest: z.ZodType<Api.EditRequest> = z.strictObject({
  baseRevision: revision,
  requestId: z
    .string()
    .regex(/^[!-~]{1,100}$/, 'Give up to 100 ASCII letters, digits and signs')
    .optional(),
  edits: z.array(editSchema).min(1),
});

export const savePlanRequest = z.strictObject({
  name,
  goal,
  basis: basisSchema.default('worst'),
  revision: revision.optional(),
}) satisfies z.ZodType<Api.SavePlanRequest>;

const counts = { id: z.string(), name: z.string(), siteCount: count, linkCount: count };
const time = z.iso.datetime();

export const exampleSummary = z.object({ ...counts, description: z.string() }) satisfies z.ZodType<Api.ExampleSummary>;

export const scenarioSummary = exampleSummary
  .extend({ revision, createdAt: time, updatedAt: time, deletedAt: time.nullable() })
  .meta({ id: 'ScenarioSummary' }) satisfies z.ZodType<Api.ScenarioSummary>;

export const storedScenario: z.ZodType<Api.StoredScenario> = scenarioSummary.extend({ scenario: scenarioSchema });

export const importedScenario: z.ZodType<Api.ImportedScenario> = scenarioSummary.extend({
  warnings: z.array(z.object({ code: z.string(), message: z.string() })),
});

export const editReceipt: z.ZodType<Api.EditReceipt> = z.object({ revision });

export const versionSummary = z
  .object({ ...counts, revision, createdAt: time })
  .meta({ id: 'VersionSummary' }) satisfies z.ZodType<Api.VersionSummary>;

export const storedVersion: z.ZodType<Api.StoredVersion> = versionSummary.extend({ scenario: scenarioSchema });

export const planDocument = z
  .looseObject({
    ...SCHEMAS.plan,
    certificate: z.looseObject({}).nullish(),
  })
  .meta({ id: 'Plan', description: 'What `regraft solve --format json` prints, and `regraft verify` checks.' });

export const planSummary = versionSummary
  .extend({ goal, basis: basisSchema, swaps: count, total: z.string(), currency: z.string() })
  .meta({ id: 'SavedPlanSummary' }) satisfies z.ZodType<Api.SavedPlanSummary>;

export const storedPlan: z.ZodType<Api.StoredPlan> = planSummary.extend({
  scenario: scenarioSchema,
  plan: planDocument,
});

export const appConfig: z.ZodType<Api.AppConfig> = z.object({
  version: z.string(),
  tiles: z.object({ url: z.string(), attribution: z.string(), attributionUrl: z.string().optional() }).nullable(),
  limits: z.object({ sites: count, links: count, fileBytes: count }),
  signIn: z.boolean(),
});

export const errorBody: z.ZodType<Api.ErrorBody> = z
  .object({
    error: z.object({
      code: z.string(),
      message: z.string(),
      issues: z.array(z.looseObject({ message: z.string(), fix: z.string().optional() })).optional(),
      revision: revision.optional(),
    }),
  })
  .meta({ id: 'Error' });
