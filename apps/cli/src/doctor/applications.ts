import { operators, routes } from '@mellon/contracts';
import type { AdminClient } from '../admin-client.js';
import { checkAssociations, type Application } from './associations.js';
import type { Finding } from './finding.js';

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
    // Those that administrators sign in to are Mellon's own, and nobody can change them.
    found.push(...data.filter(({ slug }) => !slug.startsWith(operators.slug)));
    if (data.length < 100) return found;
  }
}

async function checkOne(client: AdminClient, application: Application, site?: string): Promise<Finding[]> {
  const { slug, rpId, allowedOrigins } = application;
  const findings = await checkAssociations(client, application, site);
  if (findings.length > 0) return findings;
  const check = `application ${slug}`;
  return [
    allowedOrigins.length > 0
      ? { check, status: 'ok', detail: `Every origin lies under ${rpId}.` }
      : {
          check,
          status: 'warning',
          detail: 'It allows no origin, so no page of its own can sign anybody in.',
        },
  ];
}

export async function checkApplications(
  client: AdminClient,
  { org, app, site }: { org?: string; app?: string; site?: string },
): Promise<Finding[]> {
  const applications = app
    ? [(await client.call(routes.getApplication, { appId: org ? `${org}:${app}` : app })).data]
    : await everyApplication(client, org);
  if (applications.length === 0)
    return [
      { check: 'applications', status: 'ok', detail: 'The server answers, and there are none to check.' },
    ];
  const findings: Finding[] = [];
  for (const application of applications) findings.push(...(await checkOne(client, application, site)));
  return findings;
}
