/** The shapes of all that is stored or sent. An entry of its own, so that what needs no validation loads no zod. */
import { z } from 'zod';
import type { Changes } from './changes.ts';
import { checkScenario, type Edit } from './edits.ts';
import { InputError, type Issue } from './errors.ts';
import { FACTOR_FIELDS, type Field, LINK_FIELDS, SITE_FIELDS, ZONE_FIELDS } from './fields.ts';
import { DEFAULT_TIMING } from './present-value.ts';
import {
  BASES,
  type FactorKind,
  type Future,
  LINK_OUTCOMES,
  type Link,
  type Money,
  type PenaltyCurve,
  type Position,
  RATE_KINDS,
  type Roads,
  type SavedCurve,
  type Scenario,
  type Settings,
  type Site,
  ZONE_OUTCOMES,
  type Zone,
} from './scenario.ts';
import { SCENARIO_FORMAT, SCENARIO_VERSION } from './scenario-file.ts';

const id = z.string().min(1);
const optionalNumber = z.number().optional();
const position: z.ZodType<Position> = z.tuple([z.number(), z.number()]);
const extra = z.record(z.string(), z.string()).optional();
const routed = z.boolean().optional().describe('Made by routing, which may replace it.');
const interval = z.strictObject({ low: z.number(), high: z.number() });
const rates = z.strictObject(Object.fromEntries(RATE_KINDS.map((kind) => [kind, optionalNumber])));

function valueSchema({ kind, words = [], hint }: Field): z.ZodType {
  const schemas: Partial<Record<Field['kind'], z.ZodType>> = {
    text: z.string(),
    flag: z.boolean(),
    word: z.enum(words),
  };
  const schema = (schemas[kind] ?? z.number()).optional();
  return hint ? schema.describe(hint) : schema;
}

/** The described fields of an `Item`, as the shape of its schema. */
function shapeOf<Item, Key extends keyof Item>(
  fields: Record<Key, Field>,
): { [K in Key]-?: z.ZodOptional<z.ZodType<Required<Item>[K]>> } {
  return Object.fromEntries(Object.entries<Field>(fields).map(([key, field]) => [key, valueSchema(field)])) as never;
}

export const basisSchema = z.enum(BASES);

export const siteSchema: z.ZodType<Site> = z
  .strictObject({ id, ...shapeOf<Site, keyof typeof SITE_FIELDS>(SITE_FIELDS), routed, extra })
  .meta({ id: 'Site' });

export const linkSchema: z.ZodType<Link> = z
  .strictObject({
    id,
    from: id,
    to: id,
    ...shapeOf<Link, keyof typeof LINK_FIELDS>(LINK_FIELDS),
    bends: z.array(position).optional(),
    along: z
      .array(z.strictObject({ segments: z.int().min(1), road: z.string().optional() }))
      .optional()
      .describe('The class of road under each run of its segments. Left out: off the roads.'),
    routed,
    extra,
  })
  .meta({ id: 'Link' });

export const zoneSchema: z.ZodType<Zone> = z
  .strictObject({
    id,
    ...shapeOf<Zone, keyof typeof ZONE_FIELDS>(ZONE_FIELDS),
    polygons: z.array(z.array(z.array(position))),
    factors: z.strictObject(shapeOf<Zone['factors'], FactorKind>(FACTOR_FIELDS)),
  })
  .meta({ id: 'Zone' });

const roadsSchema: z.ZodType<Roads> = z
  .strictObject({
    classes: z.array(z.strictObject({ name: z.string(), lines: z.string().describe('As `packRoads` writes them.') })),
    credit: z.string().optional(),
  })
  .meta({ id: 'Roads' });

/** The fields of `Events`, for every schema that says what happened. */
export const eventsShape = {
  links: z.array(z.strictObject({ id, outcome: z.union([z.number(), z.enum(LINK_OUTCOMES)]) })).optional(),
  zones: z.array(z.strictObject({ id, outcome: z.enum(ZONE_OUTCOMES) })).optional(),
  absentSites: z.array(id).optional(),
};

export const futureSchema: z.ZodType<Future> = z
  .strictObject({ id, name: z.string(), weight: z.number().default(1), ...eventsShape })
  .meta({ id: 'Future' });

export const moneySchema: z.ZodType<Money> = z
  .strictObject({
    build: optionalNumber.describe('Per km.'),
    buildLater: optionalNumber.describe('Per km. Left out: as `build`.'),
    retire: optionalNumber.describe('Per km.'),
    upkeep: interval.optional().describe('In percent of `build`, each year.'),
    lease: interval.optional().describe('Per km and year.'),
    discount: z.number().default(DEFAULT_TIMING.discount).describe('In percent a year.'),
    laterYear: z.number().default(DEFAULT_TIMING.laterYear),
    years: z.number().default(DEFAULT_TIMING.years),
  })
  .meta({ id: 'Money' });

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
    offRoad: z
      .union([z.number(), z.literal('never')])
      .optional()
      .describe('The factor on a km off the roads.'),
    roadFactors: z.record(z.string(), z.number()).optional().describe('The factor on a km of each class of road.'),
    rates: rates.default({}),
    money: moneySchema.optional(),
    demand: id.optional().describe("The key in the sites' `extra` that holds their demand."),
    alone: optionalNumber.describe('What standing alone costs, per unit of demand and year.'),
    chosenFor: z
      .strictObject({
        swaps: z.int().min(0),
        basis: z.enum(BASES),
        fingerprint: z.string(),
        total: z.number(),
        gap: z.number(),
        connectingAll: optionalNumber,
        connectingNone: optionalNumber,
      })
      .optional()
      .describe('What the sites were last chosen for.'),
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
    futures: z.array(futureSchema).optional(),
    roads: roadsSchema.optional(),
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
    futures: changesOf(futureSchema),
    roads: roadsSchema.nullable(),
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

/** The one loader of scenario files, given the parsed JSON. Version 2 only adds optional fields to version 1. */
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
