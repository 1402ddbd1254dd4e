import { scenarioSchema } from '@regraft/domain/schemas';
import { z } from 'zod';
import type { EditReceipt, ImportedScenario } from '../api.ts';
import { listExamples, readExample } from '../examples.ts';
import { sendWithDocuments } from '../http/replies.ts';
import { JSON_TYPE, type Route, route } from '../http/route.ts';
import { importOptions } from '../import-options.ts';
import * as schemas from '../schemas.ts';

export const scenarioRoutes: Route[] = [
  route({
    method: 'get',
    path: '/api/examples',
    summary: 'List the examples',
    result: z.object({ examples: z.array(schemas.exampleSummary) }),
    handle: async () => ({ examples: await listExamples() }),
  }),
  route({
    method: 'post',
    path: '/api/examples/:id/copy',
    summary: 'Create a scenario from an example',
    status: 201,
    result: schemas.scenarioSummary,
    handle: async ({ editor, params }) => editor.create(await readExample(params.id)),
  }),
  route({
    method: 'get',
    path: '/api/scenarios',
    summary: 'List the scenarios, or the deleted ones, the last changed first',
    query: z.strictObject({ deleted: schemas.flag }),
    result: z.object({ scenarios: z.array(schemas.scenarioSummary) }),
    handle: async ({ scenarios, query }) => ({ scenarios: await scenarios.list(query.deleted) }),
  }),
  route({
    method: 'post',
    path: '/api/scenarios',
    summary: 'Create a scenario from JSON, which may also be a whole scenario file',
    upload: { mediaType: JSON_TYPE, schema: scenarioSchema },
    status: 201,
    result: schemas.scenarioSummary,
    handle: ({ editor, bytes }) => editor.create(bytes),
  }),
  route({
    method: 'post',
    path: '/api/scenarios/import',
    summary: 'Create a scenario from files in any format that Regraft reads',
    upload: {
      mediaType: 'multipart/form-data',
      schema: z.object({ file: z.array(z.file()), options: importOptions.optional() }),
    },
    status: 201,
    result: schemas.importedScenario,
    async handle({ workers, scenarios, bytes, request, signal }): Promise<ImportedScenario> {
      const upload = { body: bytes, contentType: request.get('Content-Type') ?? '' };
      const read = await workers.solvers.run('importFiles', upload, { signal });
      return { ...(await scenarios.create(read, read.outline)), warnings: read.warnings };
    },
  }),
  route({
    method: 'get',
    path: '/api/scenarios/:id',
    summary: 'Get a scenario with all its content',
    result: schemas.storedScenario,
    async handle({ editor, params, response }): Promise<void> {
      const { summary, state } = await editor.whole(params.id);
      await sendWithDocuments(response, summary, { scenario: state.snapshot.data });
    },
  }),
  route({
    method: 'get',
    path: '/api/scenarios/:id/summary',
    summary: 'Get the name, the size and the revision of a scenario',
    result: schemas.scenarioSummary,
    handle: ({ scenarios, params }) => scenarios.summary(params.id),
  }),
  route({
    method: 'post',
    path: '/api/scenarios/:id/edits',
    summary: 'Apply edits, all or none. Answers 409 unless the scenario is at the base revision',
    upload: { mediaType: JSON_TYPE, schema: schemas.editRequest },
    result: schemas.editReceipt,
    handle: async ({ editor, params, bytes }): Promise<EditReceipt> => ({
      revision: await editor.save(params.id, bytes),
    }),
  }),
  route({
    method: 'post',
    path: '/api/scenarios/:id/duplicate',
    summary: 'Copy a scenario, without its versions and saved plans',
    body: z.strictObject({ name: schemas.name.optional() }),
    status: 201,
    result: schemas.scenarioSummary,
    handle: ({ editor, params, body }) => editor.duplicate(params.id, body.name),
  }),
  route({
    method: 'delete',
    path: '/api/scenarios/:id',
    summary: 'Delete a scenario so that it can be restored, or remove a deleted one for ever',
    query: z.strictObject({ forever: schemas.flag }),
    status: 204,
    async handle({ scenarios, params, query }): Promise<void> {
      await (query.forever ? scenarios.purge(params.id) : scenarios.setDeleted(params.id, true));
    },
  }),
  route({
    method: 'post',
    path: '/api/scenarios/:id/restore',
    summary: 'Restore a deleted scenario',
    result: schemas.scenarioSummary,
    handle: ({ scenarios, params }) => scenarios.setDeleted(params.id, false),
  }),
];
