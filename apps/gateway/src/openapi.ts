import {
  errorStatus,
  routeGroups,
  takesBody,
  variantsOf,
  type Access,
  type ErrorCode,
  type Route,
} from '@mellon/contracts';
import { z } from 'zod';
import { envelopeFor, ndjson } from './http/envelopes.js';

type JsonSchema = z.core.JSONSchema.JSONSchema;

const securitySchemes: Record<Exclude<Access, 'nobody'>, object> = {
  'publishable-key': { type: 'http', scheme: 'bearer', description: "An application's public key, `cli_…`." },
  'secret-key': { type: 'http', scheme: 'bearer', description: "An application's secret key, `msk_…`." },
  'admin-token': {
    type: 'http',
    scheme: 'bearer',
    description:
      'An admin token, `mat_…`, or the access token of `mellon login`. The console sends its cookie and `X-CSRF-Token` instead.',
  },
  'session-token': { type: 'http', scheme: 'bearer', bearerFormat: 'JWT', description: "A user's token." },
};

const inBraces = (path: string): string => path.replace(/:(\w+)/g, '{$1}');

function jsonSchema(schema: z.ZodType): JsonSchema {
  // Input mode allows additional properties. Outputs need that too, so that later releases can add fields.
  const converted = z.toJSONSchema(schema, { io: 'input' });
  delete converted.$schema;
  return converted;
}

function json(schema: JsonSchema): object {
  return { 'application/json': { schema } };
}

function describeInput(route: Route): object {
  const { properties = {}, required = [], ...rest } = jsonSchema(route.input);
  const placeOf = (name: string): 'path' | 'header' | 'body' | 'query' => {
    if (route.path.split('/').includes(`:${name}`)) return 'path';
    if (route.headers?.[name]) return 'header';
    return takesBody(route) ? 'body' : 'query';
  };
  const fields = Object.entries(properties).filter(([name]) => name !== route.expands);

  const parameters = fields
    .filter(([name]) => placeOf(name) !== 'body')
    .map(([name, schema]) => ({
      name: route.headers?.[name] ?? name,
      in: placeOf(name),
      required: placeOf(name) === 'path' || required.includes(name),
      schema,
    }));
  if (!takesBody(route)) return { parameters };

  const body = {
    ...rest,
    properties: Object.fromEntries(fields.filter(([name]) => placeOf(name) === 'body')),
    required: required.filter((name) => placeOf(name) === 'body'),
  };
  return { parameters, requestBody: { required: body.required.length > 0, content: json(body) } };
}

function describeResponses(route: Route): object {
  const envelope = envelopeFor(route.path);
  const codes = new Set<ErrorCode>([
    'validation_error',
    ...(route.access[0] === 'nobody' ? [] : (['unauthorized'] as const)),
    ...(route.access.includes('publishable-key') ? (['invalid_config', 'origin_not_allowed'] as const) : []),
    ...(takesBody(route) ? (['payload_too_large', 'unsupported_media_type'] as const) : []),
    ...(route.method === 'GET' ? [] : (['conflict'] as const)),
    ...(route.errors ?? []),
    ...(route.signsIn
      ? (['access_denied', 'second_factor_required', 'sso_required', 'hook_failed'] as const)
      : []),
    'rate_limit_exceeded',
    'service_unavailable',
  ]);
  const failure = json(jsonSchema(envelope.failureSchema));

  return {
    [route.status ?? 200]:
      route.status === 204
        ? { description: 'Done.' }
        : {
            description: 'Done.',
            content: {
              ...Object.fromEntries(route.downloads?.map((type) => [type, {}]) ?? []),
              ...((route.downloads?.includes('application/json') ?? true) &&
                json(jsonSchema(envelope.successSchema(route.output)))),
              ...(route.lines && { [ndjson]: {} }),
              ...(route.streams && { 'text/event-stream': { schema: { type: 'string' } } }),
            },
          },
    ...Object.fromEntries(
      [...Map.groupBy(codes, (code) => errorStatus[code])].map(([status, group]) => [
        status,
        { description: group.map((code) => `\`${code}\``).join(', '), content: failure },
      ]),
    ),
  };
}

export function openApiDocument(publicUrl: string): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [tag, group] of Object.entries(routeGroups)) {
    for (const route of Object.values<Route>(group)) {
      for (const { path, aliases, fixed } of variantsOf(route)) {
        const notes = [
          route.permissions?.length && `Needs ${route.permissions.map((each) => `\`${each}\``).join(', ')}.`,
          aliases.length && `Also at ${aliases.map(inBraces).join(' and ')}.`,
        ];
        (paths[inBraces(path)] ??= {})[route.method.toLowerCase()] = {
          operationId: [route.id, ...Object.values(fixed)].join('_'),
          summary: route.summary,
          description: notes.filter(Boolean).join(' ') || undefined,
          tags: [tag],
          security: route.access.map((access) =>
            access === 'nobody' ? {} : { [access]: route.permissions ?? [] },
          ),
          ...describeInput(route),
          responses: describeResponses(route),
        };
      }
    }
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Mellon', version: '1' },
    servers: [{ url: publicUrl }],
    paths,
    components: { securitySchemes },
  };
}
