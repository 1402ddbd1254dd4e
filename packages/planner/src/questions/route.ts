import { MAX_NEAREST } from '@regraft/domain';
import { defineQuestion } from './question.ts';

export const routeQuestion = defineQuestion({
  summary: 'The edit that gives the scenario candidate links along its roads and round its zones, with junctions',
  request: ({ z, count, basis }) => ({
    basis,
    alongRoads: z.boolean().describe('False to go round zones only.'),
    offRoad: z
      .union([z.number(), z.literal('never')])
      .optional()
      .describe("Left out: the scenario's, or else 1.5."),
    roadFactors: z.record(z.string(), z.number()).optional(),
    chooseSites: z.boolean().describe('Choose the optional sites together with the junctions.'),
    replaceStraight: z.boolean().describe('Also replace straight links that have no cost or rule of their own.'),
    snapMetres: z.number().min(0).optional().describe('Joins a road that ends this near to another.'),
    nearest: count.max(MAX_NEAREST).optional(),
    maxLengthKm: z.number().positive().optional().describe('Of a link across country.'),
  }),
  defaults: { basis: 'worst', alongRoads: true, chooseSites: false, replaceStraight: false },
  result: ({ z, count, ids }) => ({
    edit: z.looseObject({}).describe("Send it to the scenario's edits to apply it."),
    links: count,
    junctions: count,
    problems: z.array(z.object({ code: z.string(), message: z.string(), siteIds: ids.optional() })),
  }),
  async answer({ scenario, onProgress }, request) {
    const { routeLinks } = await import('../routes/index.ts');
    return routeLinks(scenario, request, onProgress);
  },
  document: ({ warnings, ...routing }) => ({
    ...routing,
    problems: warnings,
    warnings: warnings.map(({ message }) => message),
  }),
});
