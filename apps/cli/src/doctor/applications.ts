import { hostsOf, liesUnder, routes, type OutputOf } from '@mellon/contracts';
import type { AdminClient } from '../admin-client.js';
import type { Finding } from './finding.js';

type Application = OutputOf<typeof routes.getApplication>['data'];

async function everyApplication(
  client: AdminClient,
  organizationId: string | undefined,
): Promise<Application[]> {
  const found: Application[] = [];
  for (let page = 1; ; page++) {
    const { data } = await client.call(routes.listApplications, {
      organizationId,
      status: 'active',
      page,
      pageSize: 100,
    });
    found.push(...data);
    if (data.length < 100) return found;
  }
}

function checkOrigins({ slug, rpId, allowedOrigins }: Application): Finding {
  const check = `application ${slug}`;
  const outside = [...new Set(hostsOf(allowedOrigins).filter((host) => !liesUnder(host, rpId)))];
  if (outside.length > 0)
    return {
      check,
      status: 'failed',
      detail: `Browsers refuse passkeys for ${rpId} on ${outside.join(', ')}, unless https://${rpId}/.well-known/webauthn lists those origins.`,
    };
  return allowedOrigins.length > 0
    ? { check, status: 'ok', detail: `Every origin lies under ${rpId}.` }
    : { check, status: 'warning', detail: 'It allows no origin, so no page of its own can sign anybody in.' };
}

export async function checkApplications(
  client: AdminClient,
  { org, app }: { org?: string; app?: string },
): Promise<Finding[]> {
  const applications = app
    ? [(await client.call(routes.getApplication, { appId: org ? `${org}:${app}` : app })).data]
    : await everyApplication(client, org);
  return applications.map(checkOrigins);
}
