import { routes } from '@mellon/contracts';

/** Registers an API for orders in the tenant's application, and one for billing in a second application, which it resolves to. */
export async function addTwoApis({ admin }, { orgId, app }, { orders, billing }) {
  const { data: accounts } = await admin.call(routes.createApplication, {
    organizationId: orgId,
    name: 'Accounts',
  });
  for (const [{ id: appId }, audience, scopes] of [
    [app, orders, ['orders:read', 'orders:write']],
    [accounts, billing, ['billing:read']],
  ])
    await admin.call(routes.createResource, { appId, audience, name: audience, scopes });
  return accounts;
}
