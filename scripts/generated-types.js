// The TypeScript that the console and the Node SDK are built on, since neither may import the contracts.
import {
  eventCatalogue,
  eventsByTopic,
  hookAnswers,
  hookRequest,
  routes,
  webhookOnlyEvents,
} from '@mellon/contracts';
import { openApiDocument } from '@mellon/gateway';
import { compile } from 'json-schema-to-typescript';
import { z } from 'zod';
import { extractRepeatedShapes } from './repeated-shapes.js';

const options = { bannerComment: '', additionalProperties: false, ignoreMinAndMaxItems: true };

const objectOf = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
const jsonIn = (message) => message?.content?.['application/json']?.schema;

/** An interface for each of the named JSON Schemas, after the shapes that occur in them more than once. */
async function declare(schemas) {
  const { roots, shapes } = extractRepeatedShapes(schemas);
  const declarations = [];
  // The shapes are private aliases, so that they behave in a user's program as they would inline.
  for (const [name, shape] of Object.entries(shapes))
    declarations.push((await compile({ allOf: [shape] }, name, options)).replace(/^export /, ''));
  for (const [name, root] of Object.entries(roots)) declarations.push(await compile(root, name, options));
  return declarations.join('\n').replace(/\/\*\*\n +\* (.*)\n +\*\//g, '/** $1 */');
}

/** A constant with one entry on each line, so that a diff shows which have changed. */
const table = (declaration, entries) =>
  `export const ${declaration} = {\n${entries.map(([key, value]) => `  "${key}": ${JSON.stringify(value)},\n`).join('')}};\n`;

/** The console passes parameters and body as one object. */
function inputOf({ parameters, requestBody }) {
  const { properties = {}, required = [] } = jsonIn(requestBody) ?? {};
  return {
    type: 'object',
    properties: {
      ...Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
      ...properties,
    },
    required: [...parameters.filter((each) => each.required).map(({ name }) => name), ...required],
  };
}

/** It is made from the OpenAPI document alone, as any other client's would be. */
export async function consoleOperations() {
  const types = [];
  const requests = [];
  for (const [path, byMethod] of Object.entries(openApiDocument('').paths)) {
    if (!path.startsWith('/api/admin/')) continue;
    for (const [method, operation] of Object.entries(byMethod)) {
      const { operationId, responses, requestBody, security } = operation;
      const output = jsonIn(responses[200] ?? responses[201]) ?? { tsType: 'object' };
      const needs = security[0]['admin-token'] ?? [];
      types.push([operationId, objectOf({ input: inputOf(operation), output })]);
      requests.push([
        operationId,
        { method: method.toUpperCase(), path, hasBody: Boolean(requestBody), needs },
      ]);
    }
  }
  const request = '{ method: string; path: string; hasBody: boolean; needs: string[] }';
  return [
    await declare({ Operations: objectOf(Object.fromEntries(types)) }),
    table(`requests: Record<keyof Operations, ${request}>`, requests),
  ];
}

export async function sdkEventData() {
  const topicsOf = (type) => Object.keys(eventsByTopic).filter((topic) => type in eventsByTopic[topic]);
  const topics = Object.keys(eventCatalogue).map((type) => [type, topicsOf(type)]);
  return [
    await declare({
      EventDataByType: z.toJSONSchema(z.object(eventCatalogue)),
      WebhookOnlyDataByType: z.toJSONSchema(z.object(webhookOnlyEvents)),
    }),
    table('topicsByType: Record<keyof EventDataByType, string[]>', topics),
  ];
}

export async function sdkHookData() {
  return [
    await declare({
      HookRequestData: z.toJSONSchema(hookRequest),
      HookAnswerByPoint: z.toJSONSchema(z.object(hookAnswers)),
    }),
  ];
}

export async function sdkOperations() {
  const types = [];
  const methods = [];
  const requestLines = [];
  for (const { id, summary, method, path, access, ...route } of Object.values(routes)) {
    if (!path.startsWith('/v1/') || !access.includes('secret-key')) continue;
    const [input, output] = ['input', 'output'].map((io) =>
      z.toJSONSchema(route[io], { io, unrepresentable: 'any' }),
    );
    const parameter = `input${input.required?.length ? '' : '?'}: Operations['${id}']['input']`;
    types.push([id, objectOf({ input, output })]);
    methods.push(`  /** ${summary} */\n  ${id}(${parameter}): Promise<Operations['${id}']['output']>;\n`);
    requestLines.push([id, `${method} ${path}`]);
  }
  return [
    `export interface Api {\n${methods.join('')}}\n`,
    await declare({ Operations: objectOf(Object.fromEntries(types)) }),
    table('requestLines: Record<keyof Api, string>', requestLines),
  ];
}
