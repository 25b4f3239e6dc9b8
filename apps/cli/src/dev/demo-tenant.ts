import { hasCode, routes, slugFrom, type ErrorCode } from '@mellon/contracts';
import type { AdminClient } from '../admin-client.js';
import type { DevFile } from './data-directory.js';

const slug = 'demo-org';

function ifRefused<Result>(
  code: ErrorCode,
  instead: () => Promise<Result>,
): (error: unknown) => Promise<Result> {
  return (error) => {
    if (hasCode(error, code)) return instead();
    throw error;
  };
}

/** Creates the client through which the demo opens the hosted login, or finds it. Resolves to its client id. */
export async function ensureDemoClient(
  admin: AdminClient,
  { url, app_id: applicationId }: DevFile,
): Promise<string> {
  const clientName = 'Demo page';
  const redirectUris = [`${url}/demo`];
  const { data: found } = await admin.call(routes.listClients, { applicationId, search: clientName });
  const earlier = found.find((each) => each.clientName === clientName && each.status !== 'revoked');
  if (earlier) return (await admin.call(routes.updateClient, { id: earlier.id, redirectUris })).data.clientId;
  const created = admin.call(routes.createClient, {
    applicationId,
    clientName,
    redirectUris,
    clientType: 'public',
    applicationType: 'spa',
    access: 'everyone',
    skipConsent: true,
  });
  // Mellon must start although the developer has switched the demo's application off.
  return created.then(
    ({ data }) => data.client.clientId,
    ifRefused('invalid_transition', () => Promise.resolve('')),
  );
}

/** Creates the demo's organization and application through the admin API, or finds them from an earlier run. */
export async function ensureDemoTenant(
  admin: AdminClient,
  url: string,
  earlier: Partial<DevFile>,
): Promise<Omit<DevFile, 'url' | 'local_url' | 'admin_token'>> {
  const { data: organization } = await admin
    .call(routes.getOrganization, { orgId: slug })
    .catch(
      ifRefused('organization_not_found', () =>
        admin.call(routes.createOrganization, { name: 'Demo', slug, registration: 'open' }),
      ),
    );

  const organizationId = organization.id;
  const rpId = new URL(url).hostname;
  // An RP ID is for ever, so each tunnel's host gets an application of its own.
  const appSlug = rpId === 'localhost' ? 'demo' : slugFrom(`demo ${rpId}`);
  const { data: application } = await admin
    .call(routes.getApplication, { appId: `${slug}:${appSlug}` })
    .catch(
      ifRefused('application_not_found', () =>
        admin.call(routes.createApplication, {
          organizationId,
          name: 'Mellon demo',
          slug: appSlug,
          rpId,
          enrollmentEnabled: true,
        }),
      ),
    );

  const appId = application.id;
  // The port may differ from the last run's. Origins that the developer added stay.
  const kept = application.allowedOrigins.filter((origin) => origin !== earlier.url);
  await admin.call(routes.updateApplication, { appId, allowedOrigins: [...new Set([url, ...kept])] });

  return {
    organization_id: organizationId,
    organization_slug: slug,
    app_id: appId,
    publishable_key: application.publishableKey,
    secret_key:
      (earlier.app_id === appId ? earlier.secret_key : undefined) ??
      (await admin.call(routes.issueSecretKey, { appId })).data.plaintext,
  };
}
