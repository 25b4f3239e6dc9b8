// The files that are made from the schemas in libs/contracts, and kept in the repository.
import { asyncApiDocument, passkeyProviders, provisioningJsonSchema } from '@mellon/contracts';
import { consoleOperations, sdkEventData, sdkHookData, sdkOperations } from './generated-types.js';

const source = (parts) =>
  ['// Made by `npm run generate` from the contracts. Do not edit it.\n', ...parts].join('\n');

/** One message on each line, so that a diff shows which have changed. */
function asyncApi() {
  const { components, ...rest } = asyncApiDocument('mellon');
  const messages = Object.entries(components.messages).map(
    ([name, message]) => `    "${name}": ${JSON.stringify(message)}`,
  );
  return `${JSON.stringify(rest, null, 2).slice(0, -2)},\n  "components": { "messages": {\n${messages.join(',\n')}\n  } }\n}\n`;
}

export const asyncApiFile = 'docs/asyncapi.json';

export async function generatedFiles() {
  const providers = Object.entries(passkeyProviders).map(([aaguid, name]) => `  ['${aaguid}', '${name}'],\n`);
  return {
    [asyncApiFile]: asyncApi(),
    'apps/console/src/api/operations.ts': source(await consoleOperations()),
    'libs/node/src/event-data.ts': source(await sdkEventData()),
    'libs/node/src/hooks/hook-data.ts': source(await sdkHookData()),
    'libs/node/src/api/operations.ts': source(await sdkOperations()),
    'libs/js/src/providers.ts': source([`export const providers = new Map([\n${providers.join('')}]);\n`]),
    'docs/provisioning.schema.json': `${JSON.stringify(provisioningJsonSchema())}\n`,
  };
}
