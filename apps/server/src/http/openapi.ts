import { z } from 'zod';
import { createDocument, type ZodOpenApiOperationObject, type ZodOpenApiPathsObject } from 'zod-openapi';
import { version } from '../../../../package.json';
import { errorBody } from '../schemas.ts';
import { JSON_TYPE, type Route } from './route.ts';

const PARAMETER = /:(\w+)/g;

function operationOf({
  path,
  summary,
  params,
  query,
  body,
  upload,
  status = 200,
  result,
}: Route): ZodOpenApiOperationObject {
  const pathParams = Object.fromEntries([...path.matchAll(PARAMETER)].map(([, name]) => [name, z.string()]));
  const sent = upload ?? (body && { mediaType: JSON_TYPE, schema: body });
  const content = Array.isArray(result)
    ? Object.fromEntries(result.map((mediaType) => [mediaType, {}]))
    : result && { [JSON_TYPE]: { schema: result } };
  return {
    summary,
    requestParams: { path: z.object({ ...pathParams, ...params?.shape }), ...(query && { query }) },
    requestBody: sent && { content: { [sent.mediaType]: { schema: sent.schema } } },
    responses: {
      [status]: { description: 'Done.', content },
      default: { description: 'Refused, and nothing was changed.', content: { [JSON_TYPE]: { schema: errorBody } } },
    },
  };
}

export function openApiDocument(routes: Route[]): object {
  const paths: ZodOpenApiPathsObject = {};
  for (const route of routes) {
    const path = route.path.replace(PARAMETER, '{$1}');
    paths[path] = { ...paths[path], [route.method]: operationOf(route) };
  }
  return createDocument({
    openapi: '3.1.0',
    info: { title: 'Regraft', version, description: 'Scenarios, and the best plan for every recovery budget.' },
    servers: [{ url: '/' }],
    components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
    // A server on loopback asks for no token.
    security: [{}, { token: [] }],
    paths,
  });
}
