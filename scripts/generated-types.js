// The TypeScript that the console and the Node SDK are built on, since neither may import the contracts.
import { eventCatalogue, eventsByTopic, routes, webhookOnlyEvents } from '@mellon/contracts';
import { openApiDocument } from '@mellon/gateway';
import { compile } from 'json-schema-to-typescript';
import { z } from 'zod';

const options = { bannerComment: '', additionalProperties: false, ignoreMinAndMaxItems: true };

const objectOf = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
const jsonIn = (message) => message?.content?.['application/json']?.schema;

/** An interface with one member for each pair of a name and a JSON Schema. */
const declare = (name, members) => compile(objectOf(Object.fromEntries(members)), name, options);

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
    await declare('Operations', types),
    table(`requests: Record<keyof Operations, ${request}>`, requests),
  ];
}

export async function sdkEventData() {
  const topicsOf = (type) => Object.keys(eventsByTopic).filter((topic) => type in eventsByTopic[topic]);
  const topics = Object.keys(eventCatalogue).map((type) => [type, topicsOf(type)]);
  return [
    await compile(z.toJSONSchema(z.object(eventCatalogue)), 'EventDataByType', options),
    await compile(z.toJSONSchema(z.object(webhookOnlyEvents)), 'WebhookOnlyDataByType', options),
    table('topicsByType: Record<keyof EventDataByType, string[]>', topics),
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
    await declare('Operations', types),
    table('requestLines: Record<keyof Api, string>', requestLines),
  ];
}
