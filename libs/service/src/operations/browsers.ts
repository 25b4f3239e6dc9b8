import type { IncomingHttpHeaders } from 'node:http';

export const acceptsHtml = ({ accept }: IncomingHttpHeaders): boolean =>
  accept?.includes('text/html') === true;

const firstPageOfFlow = /^\/[a-z0-9-]+\/(interaction\/[\w-]+|account|device)(?=[/?]|$)/;

/**
 * Where a link leads that tries a refused page again. A form is often posted to a path that has no page, so it leads
 * to the page that the form was on. The empty URL is the page's own.
 */
export function retryUrlOf({ method, url = '' }: { method?: string; url?: string }): string {
  if (method !== 'POST') return '';
  return firstPageOfFlow.exec(url)?.[0] ?? /^(\/[a-z0-9-]+\/session\/end)\/confirm/.exec(url)?.[1] ?? '';
}
