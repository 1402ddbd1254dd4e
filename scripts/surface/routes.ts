interface Schema {
  $ref?: string;
  type?: string;
  const?: unknown;
  default?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  items?: Schema;
  required?: string[];
  properties?: Record<string, Schema>;
}

type Content = { content?: Record<string, { schema?: Schema }> };

interface Operation {
  parameters?: { in: string; name: string; required?: boolean; schema: Schema }[];
  requestBody?: Content;
  responses: Record<string, Content>;
}

export interface OpenApi {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema> };
}

/** A line for each field, choice and default. */
function schemaLines(place: string, schema: Schema): string[] {
  const { $ref, type, items, properties = {}, required = [] } = schema;
  const choices = schema.enum ?? (schema.const === undefined ? [] : [schema.const]);
  return [
    ...(($ref ?? type) ? [`${place}: ${$ref?.split('/').at(-1) ?? type}`] : []),
    ...choices.map((choice) => `${place} may be ${choice}`),
    ...(schema.default === undefined ? [] : [`${place} defaults to ${JSON.stringify(schema.default)}`]),
    ...(schema.anyOf ?? schema.oneOf ?? []).flatMap((option) => schemaLines(place, option)),
    ...(items ? schemaLines(`${place}[]`, items) : []),
    ...Object.entries(properties).flatMap(([name, field]) =>
      schemaLines(`${place}.${name}${required.includes(name) ? '' : '?'}`, field),
    ),
  ];
}

function contentLines(place: string, { content }: Content): string[] {
  return Object.entries(content ?? { nothing: {} }).flatMap(([mediaType, { schema }]) =>
    schema && mediaType === 'application/json' ? schemaLines(place, schema) : `${place}: ${mediaType}`,
  );
}

export function routeLines({ paths, components }: OpenApi): string[] {
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => [`${path} ${method.toUpperCase()}`, operation] as const),
  );
  return [
    ...operations.flatMap(([route, { parameters = [], requestBody, responses }]) => [
      ...parameters
        .filter(({ name }) => !/^id$|Id$/.test(name))
        .flatMap((each) => schemaLines(`${route} ${each.in} ${each.name}${each.required ? '' : '?'}`, each.schema)),
      ...(requestBody ? contentLines(`${route} body`, requestBody) : []),
      ...Object.entries(responses).flatMap(([status, reply]) =>
        status === 'default' ? [] : contentLines(`${route} ${status}`, reply),
      ),
    ]),
    ...Object.entries(components.schemas).flatMap(([name, schema]) => schemaLines(`schema ${name}`, schema)),
  ];
}
