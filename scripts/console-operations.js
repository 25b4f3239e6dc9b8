// The console's view of the admin API. It is made from the OpenAPI document alone, as any other client's would be.
import { typeOf } from './typescript-of.js';

const jsonIn = (message) => message?.content?.['application/json']?.schema;

function inputOf({ parameters, requestBody }) {
  const body = jsonIn(requestBody) ?? { properties: {}, required: [] };
  return typeOf({
    type: 'object',
    properties: {
      ...Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
      ...body.properties,
    },
    required: [...parameters.filter(({ required }) => required).map(({ name }) => name), ...body.required],
  });
}

function outputOf({ responses }) {
  const schema = jsonIn(responses[200] ?? responses[201]);
  return schema ? typeOf(schema) : 'object';
}

export function consoleOperations({ paths }) {
  const operations = Object.entries(paths)
    .filter(([path]) => path.startsWith('/api/admin/'))
    .flatMap(([path, byMethod]) =>
      Object.entries(byMethod).map(([method, each]) => ({ ...each, path, method })),
    );
  const types = operations.map(
    (each) => `  ${each.operationId}: { input: ${inputOf(each)}; output: ${outputOf(each)} };`,
  );
  const requests = operations.map(({ operationId, method, path, requestBody, security }) => {
    const request = {
      method: method.toUpperCase(),
      path,
      hasBody: Boolean(requestBody),
      needs: security[0]['admin-token'] ?? [],
    };
    return `  ${operationId}: ${JSON.stringify(request)},`;
  });
  return `// Made by \`npm run generate\` from the OpenAPI document. Do not edit it.

export interface Operations {
${types.join('\n').replace(/\/\*\* .*? \*\/ /g, '')}
}

export const requests: Record<keyof Operations, { method: string; path: string; hasBody: boolean; needs: string[] }> = {
${requests.join('\n')}
};
`;
}
