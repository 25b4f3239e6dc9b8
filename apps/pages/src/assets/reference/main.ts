import type { AnyApiReferenceConfiguration } from '@scalar/types/api-reference';
import { expandShortLink } from './short-links.js';

declare const Scalar: {
  createApiReference(selector: string, configuration: AnyApiReferenceConfiguration): unknown;
};

const link = await expandShortLink(location.hash.slice(1)).catch(() => undefined);
if (link) history.replaceState(null, '', `#${link}`);

/** Scalar heads a message with its title, and those in `/asyncapi.json` have only a name. */
async function fetchWithTitles(...request: Parameters<typeof fetch>): Promise<Response> {
  const response = await fetch(...request);
  if (!response.ok || !response.url.endsWith('/asyncapi.json')) return response;
  const document = (await response.json()) as {
    components: { messages: Record<string, { name: string; title?: string }> };
  };
  for (const message of Object.values(document.components.messages)) message.title = message.name;
  return Response.json(document);
}

Scalar.createApiReference('#reference', {
  customFetch: fetchWithTitles,
  sources: [
    { slug: 'api', title: 'JSON APIs', url: '/openapi.json' },
    { slug: 'events', title: 'Events', url: '/asyncapi.json' },
  ],
  generateOperationSlug: ({ operationId = '' }) => operationId,
  showOperationId: true,
  documentDownloadType: 'direct',
  operationTitleSource: 'path',
  hideModels: true,
  defaultOpenFirstTag: false,
  // Each of these would contact Scalar's servers, or link to them.
  withDefaultFonts: false,
  telemetry: false,
  agent: { disabled: true },
  mcp: { disabled: true },
  showDeveloperTools: 'never',
  hideClientButton: true,
  // The page is for reading, so nobody is asked to paste a key into it.
  hideTestRequestButton: true,
});
