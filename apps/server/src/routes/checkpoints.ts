import { z } from 'zod';
import type { SavedPlanSummary } from '../api.ts';
import { sendWithDocuments } from '../http/replies.ts';
import { JSON_TYPE, type Route, route } from '../http/route.ts';
import * as schemas from '../schemas.ts';

export const checkpointRoutes: Route[] = [
  route({
    method: 'get',
    path: '/api/scenarios/:id/versions',
    summary: 'List the named versions, the newest first',
    result: z.object({ versions: z.array(schemas.versionSummary) }),
    handle: async ({ checkpoints, params }) => ({ versions: await checkpoints.versions(params.id) }),
  }),
  route({
    method: 'post',
    path: '/api/scenarios/:id/versions',
    summary: 'Keep the scenario as it is now, under a name',
    body: z.strictObject({ name: schemas.name, revision: schemas.revision.optional() }),
    status: 201,
    result: schemas.versionSummary,
    handle: async ({ checkpoints, editor, params, body }) =>
      checkpoints.keepVersion(await editor.whole(params.id, body.revision), body.name),
  }),
  route({
    method: 'get',
    path: '/api/scenarios/:id/versions/:versionId',
    summary: 'Get a version with all its content',
    result: schemas.storedVersion,
    async handle({ checkpoints, params, response }): Promise<void> {
      const { summary, state } = await checkpoints.version(params.id, params.versionId);
      await sendWithDocuments(response, summary, { scenario: state.snapshot.data });
    },
  }),
  route({
    method: 'delete',
    path: '/api/scenarios/:id/versions/:versionId',
    summary: 'Remove a version',
    status: 204,
    handle: ({ checkpoints, params }) => checkpoints.remove('version', params.id, params.versionId),
  }),
  route({
    method: 'post',
    path: '/api/scenarios/:id/versions/:versionId/restore',
    summary: 'Go back to a version. The present state is kept as another version',
    body: z.strictObject({ baseRevision: schemas.revision }),
    result: schemas.scenarioSummary,
    handle: ({ editor, params, body }) => editor.goBack(params.id, params.versionId, body.baseRevision),
  }),
  route({
    method: 'get',
    path: '/api/scenarios/:id/plans',
    summary: 'List the saved plans, the newest first',
    result: z.object({ plans: z.array(schemas.planSummary) }),
    handle: async ({ checkpoints, params }) => ({ plans: await checkpoints.plans(params.id) }),
  }),
  route({
    method: 'post',
    path: '/api/scenarios/:id/plans',
    summary: 'Solve, and save the plan with the inputs that it was made from',
    body: schemas.savePlanRequest,
    status: 201,
    result: schemas.planSummary,
    async handle({ checkpoints, editor, frontiers, workers, params, body, signal }): Promise<SavedPlanSummary> {
      const current = await editor.whole(params.id, body.revision);
      const { bytes } = await frontiers.of(current.state, body.basis, { signal });
      const asked = { state: current.state, frontier: bytes, wanted: body.goal };
      return checkpoints.keepPlan(current, body.name, await workers.solvers.run('recordPlan', asked, { signal }));
    },
  }),
  route({
    method: 'post',
    path: '/api/scenarios/:id/plans/import',
    summary: 'Check the JSON of a plan as `regraft verify` does, and save it with the inputs',
    query: z.strictObject({ name: schemas.name, revision: schemas.countText.optional() }),
    upload: { mediaType: JSON_TYPE, schema: schemas.planDocument },
    status: 201,
    result: schemas.planSummary,
    async handle({ checkpoints, editor, workers, params, query, bytes, signal }): Promise<SavedPlanSummary> {
      const current = await editor.whole(params.id, query.revision);
      const asked = { state: current.state, wanted: bytes };
      return checkpoints.keepPlan(current, query.name, await workers.solvers.run('recordPlan', asked, { signal }));
    },
  }),
  route({
    method: 'get',
    path: '/api/scenarios/:id/plans/:planId',
    summary: 'Get a saved plan with its inputs',
    result: schemas.storedPlan,
    async handle({ checkpoints, params, response }): Promise<void> {
      const { summary, state, data } = await checkpoints.plan(params.id, params.planId);
      await sendWithDocuments(response, summary, { plan: data, scenario: state.snapshot.data });
    },
  }),
  route({
    method: 'delete',
    path: '/api/scenarios/:id/plans/:planId',
    summary: 'Remove a saved plan',
    status: 204,
    handle: ({ checkpoints, params }) => checkpoints.remove('plan', params.id, params.planId),
  }),
];
