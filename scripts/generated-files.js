// The files that are made from the schemas in libs/contracts, and kept in the repository.
import {
  asyncApiDocument,
  eventCatalogue,
  eventsByTopic,
  passkeyProviders,
  provisioningJsonSchema,
  routes,
  webhookOnlyEvents,
} from '@mellon/contracts';
import { openApiDocument } from '@mellon/gateway';
import { z } from 'zod';
import { consoleOperations } from './console-operations.js';
import { comment, typeOf } from './typescript-of.js';

function dataByType(catalogue) {
  return Object.entries(catalogue)
    .map(([type, data]) => {
      const { properties, required } = z.toJSONSchema(data);
      const fields = Object.entries(properties).map(
        ([name, schema]) =>
          `    ${comment(schema.description)}${name}${required.includes(name) ? '' : '?'}: ${typeOf(schema)};`,
      );
      return `  ${comment(data.description)}\n  '${type}': {\n${fields.join('\n')}\n  };`.replace(
        ' \n',
        '\n',
      );
    })
    .join('\n');
}

function sdkEventData() {
  const topicsOf = (type) => Object.keys(eventsByTopic).filter((topic) => type in eventsByTopic[topic]);
  const topics = Object.keys(eventCatalogue).map(
    (type) => `  '${type}': ['${topicsOf(type).join("', '")}'],`,
  );
  return `// Made by \`npm run generate\` from the event catalogue. Do not edit it.

export interface EventDataByType {
${dataByType(eventCatalogue)}
}

export interface WebhookOnlyDataByType {
${dataByType(webhookOnlyEvents)}
}

export const topicsByType: Record<keyof EventDataByType, string[]> = {
${topics.join('\n')}
};
`;
}

function sdkOperations() {
  const offered = Object.values(routes).filter(
    ({ path, access }) => path.startsWith('/v1/') && access.includes('secret-key'),
  );
  const methods = offered.map(({ id, summary, ...route }) => {
    const [input, output] = ['input', 'output'].map((io) =>
      z.toJSONSchema(route[io], { io, unrepresentable: 'any' }),
    );
    return `  /** ${summary} */\n  ${id}(input${input.required?.length ? '' : '?'}: ${typeOf(input)}): Promise<${typeOf(output)}>;`;
  });
  return `// Made by \`npm run generate\` from the route table. Do not edit it.

export interface Api {
${methods.join('\n')}
}

export const requestLines: Record<keyof Api, string> = {
${offered.map(({ id, method, path }) => `  ${id}: '${method} ${path}',`).join('\n')}
};
`;
}

/** One message on each line, so that a diff shows which have changed. */
function asyncApi() {
  const { components, ...rest } = asyncApiDocument('mellon');
  const messages = Object.entries(components.messages).map(
    ([name, message]) => `    "${name}": ${JSON.stringify(message)}`,
  );
  return `${JSON.stringify(rest, null, 2).slice(0, -2)},\n  "components": { "messages": {\n${messages.join(',\n')}\n  } }\n}\n`;
}

export const asyncApiFile = 'docs/asyncapi.json';

export function generatedFiles() {
  return {
    [asyncApiFile]: asyncApi(),
    'apps/console/src/api/operations.ts': consoleOperations(openApiDocument('')),
    'libs/node/src/event-data.ts': sdkEventData(),
    'libs/node/src/api/operations.ts': sdkOperations(),
    'libs/js/src/providers.ts': `// Made by \`npm run generate\` from the contracts. Do not edit it.\n\nexport const providers = new Map([\n${Object.entries(
      passkeyProviders,
    )
      .map(([aaguid, name]) => `  ['${aaguid}', '${name}'],\n`)
      .join('')}]);\n`,
    'docs/provisioning.schema.json': `${JSON.stringify(provisioningJsonSchema())}\n`,
  };
}
