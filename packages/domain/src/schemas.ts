/** The shapes of all that is stored or sent. An entry of its own, so that what needs no validation loads no zod. */
import { z } from 'zod';
import type { Changes } from './changes.ts';
import { checkScenario, type Edit } from './edits.ts';
import { InputError, type Issue } from './errors.ts';
import {
  BASES,
  type Link,
  type PenaltyCurve,
  type Position,
  RULES,
  type SavedCurve,
  type Scenario,
  type Settings,
  type Site,
  type Zone,
} from './scenario.ts';
import { SCENARIO_FORMAT, SCENARIO_VERSION } from './scenario-file.ts';

const id = z.string().min(1);
const optionalNumber = z.number().optional();
const position: z.ZodType<Position> = z.tuple([z.number(), z.number()]);
const extra = z.record(z.string(), z.string()).optional();
const rates = z.strictObject({
  now: optionalNumber,
  low: optionalNumber,
  high: optionalNumber,
  add: optionalNumber,
  drop: optionalNumber,
});

export const basisSchema = z.enum(BASES);

export const siteSchema: z.ZodType<Site> = z
  .strictObject({
    id,
    name: z.string().optional(),
    lon: optionalNumber,
    lat: optionalNumber,
    joins: z.enum(['now', 'later']).optional(),
    extra,
  })
  .meta({ id: 'Site' });

export const linkSchema: z.ZodType<Link> = z
  .strictObject({
    id,
    from: id,
    to: id,
    costNow: optionalNumber,
    costLow: optionalNumber,
    costHigh: optionalNumber,
    costExpected: optionalNumber,
    costAdd: optionalNumber,
    costDrop: optionalNumber,
    now: z.enum(RULES).optional(),
    later: z.enum(RULES).optional(),
    existing: z.boolean().optional(),
    lengthKm: optionalNumber,
    bends: z.array(position).optional(),
    extra,
  })
  .meta({ id: 'Link' });

export const zoneSchema: z.ZodType<Zone> = z
  .strictObject({ id, name: z.string().optional(), polygons: z.array(z.array(z.array(position))), factors: rates })
  .meta({ id: 'Zone' });

export const curveSchema: z.ZodType<PenaltyCurve> = z
  .union([
    z.strictObject({ perSwap: z.number() }),
    z.strictObject({ points: z.array(z.strictObject({ swaps: z.int().min(0), cost: z.number() })).min(1) }),
  ])
  .meta({ id: 'PenaltyCurve' });

const savedCurveSchema: z.ZodType<SavedCurve> = z.strictObject({ id, name: z.string(), curve: curveSchema });

export const settingsSchema: z.ZodType<Settings> = z
  .strictObject({
    currency: z.string().default(''),
    detourFactor: z.number().default(1),
    rates: rates.default({}),
    coordinates: z.enum(['geographic', 'flat']).default('geographic'),
    root: id.optional(),
  })
  .meta({ id: 'Settings' });

/** The shape alone; `checkScenario` checks the meaning. */
export const scenarioSchema: z.ZodType<Scenario> = z
  .strictObject({
    name: z.string().default('Untitled'),
    description: z.string().default(''),
    settings: settingsSchema.prefault({}),
    sites: z.array(siteSchema).default([]),
    links: z.array(linkSchema).default([]),
    zones: z.array(zoneSchema).default([]),
    curves: z.array(savedCurveSchema).default([]),
  })
  .meta({ id: 'Scenario' });

function changesOf<T>(item: z.ZodType<T>): z.ZodType<Changes<T>> {
  return z
    .strictObject({ update: z.array(item), remove: z.array(id), add: z.array(item), addAt: z.array(z.int().min(0)) })
    .partial();
}

export const editSchema: z.ZodType<Edit> = z
  .strictObject({
    name: z.string(),
    description: z.string(),
    settings: settingsSchema,
    sites: changesOf(siteSchema),
    links: changesOf(linkSchema),
    zones: changesOf(zoneSchema),
    curves: changesOf(savedCurveSchema),
  })
  .partial()
  .meta({ id: 'Edit' });

/** Throws an `InputError` that names each field that does not fit. */
export function parseWith<T>(schema: z.ZodType<T>, value: unknown, file?: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new InputError(
    result.error.issues.map(({ path, message }): Issue => {
      const field = z.core.toDotPath(path);
      return { file, field, message: `${field || 'The top level'}: ${message}.` };
    }),
  );
}

const envelopeSchema = z.object({ format: z.literal(SCENARIO_FORMAT), version: z.int().min(1), scenario: z.unknown() });

/** The one loader of scenario files, given the parsed JSON. A later format version is migrated here. */
export function parseScenarioFile(json: unknown, file?: string): Scenario {
  const { version } = parseWith(envelopeSchema, json, file);
  if (version > SCENARIO_VERSION) {
    const message = `This scenario has format ${version}, and this Regraft reads formats up to ${SCENARIO_VERSION}.`;
    throw new InputError({ file, code: 'newer-version', message, fix: 'Upgrade Regraft to open it.' });
  }
  const { scenario } = parseWith(z.object({ scenario: scenarioSchema }), json, file);
  try {
    checkScenario(scenario);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.issues.map((issue) => ({ ...issue, file }))) : error;
  }
  return scenario;
}
