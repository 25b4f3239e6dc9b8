import dns from 'node:dns';
import { afterAll, beforeAll, jest } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { unique } from './admin.js';
import { publishOwnDomain, useDns } from './enterprise.js';
import { oidcTenant } from './oidc.js';

/** Makes names under `localhost` lead to loopback for this process, as they do in a browser. */
export function useLocalDomains() {
  useDns();
  const { lookup } = dns;
  let resolving;
  beforeAll(() => {
    resolving = jest
      .spyOn(dns, 'lookup')
      .mockImplementation((name, ...rest) =>
        lookup(name.endsWith('.localhost') ? '127.0.0.1' : name, ...rest),
      );
  });
  afterAll(() => resolving.mockRestore());
}

/** An organization with an active domain. `old` is its application from before that, and `own` one from after. */
export async function tenantOnDomain(mellon) {
  const old = await oidcTenant(mellon);
  const { orgId } = old;
  const domain = `login.${unique('acme')}.localhost`;
  await publishOwnDomain(mellon, orgId, domain);
  await mellon.admin.call(routes.verifyOwnDomain, { orgId });
  await mellon.admin.call(routes.activateOwnDomain, { orgId });

  const url = mellon.url.replace('localhost', domain);
  const app = await mellon.admin.createTenant({
    organizationId: orgId,
    origins: [url],
    settings: { rpId: undefined },
  });
  return { orgId, domain, url, old, own: await oidcTenant({ ...mellon, url }, { app, admin: mellon.admin }) };
}
