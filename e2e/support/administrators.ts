import { rescue } from '@mellon/cli';
import { routes } from '@mellon/contracts';
import { callRoute, Tenant } from '@mellon/testing';
import { enroll, newAddress } from './accounts.js';

/** As the enrollment page does. */
export async function passkeyFrom(mellon, link) {
  const ticket_id = link.split('=')[1];
  const { app_id, publishable_key } = await callRoute(mellon.url, routes.describeTicket, { ticket_id }, '', {
    origin: mellon.url,
  });
  const application = new Tenant(mellon.url, {
    id: app_id,
    publishableKey: publishable_key,
    origin: mellon.url,
  });
  return (await enroll(application, { ticket_id })).passkey;
}

/** An administrator who has no passkey yet, with the link that gives them one. */
export async function appoint(mellon, orgId, roles, email = newAddress()) {
  const { id: userId } = (await mellon.admin.call(routes.createOrganizationUser, { orgId, email })).data;
  await mellon.admin.call(routes.setAdminRoles, { orgId, userId, roles });
  const { url } = await rescue(mellon.environment, (each) => each.recover(orgId, userId));
  return { orgId, userId, url };
}
