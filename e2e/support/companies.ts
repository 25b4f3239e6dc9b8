import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { newAddress } from './accounts.js';
import { linkIn, oidcTenant, Visitor } from './oidc.js';

/** A tenant with the roles `owner`, `editor`, `viewer` and `staff`, and ways to add companies and their people. */
export async function b2bTenant(mellon, { settings = {}, organization = {}, app = undefined } = {}) {
  const tenant = await oidcTenant(mellon, {
    app,
    organization: { defaultLoginMethods: ['passkey', 'password', 'magic_link'], ...organization },
  });
  const { orgId } = tenant;
  const admin = async (route, input = {}) =>
    (
      await mellon.admin.call(route, {
        ...(route.input.shape.orgId && { orgId }),
        ...(route.input.shape.appId && { appId: tenant.app.id }),
        ...input,
      })
    )?.data;
  for (const name of ['owner', 'editor', 'viewer', 'staff']) await admin(routes.createRole, { name });
  await admin(routes.updateApplication, settings);

  async function addCompany(slug, wishes = {}) {
    const { id } = await admin(routes.createCompany, { slug, name: slug.toUpperCase(), ...wishes });
    const call = (route, input = {}) => admin(route, { companyId: id, ...input });
    return {
      id,
      slug,
      call,
      put: ({ userId }, roleIds = [], more = {}) => call(routes.putMember, { userId, roleIds, ...more }),
    };
  }

  /** Somebody who has signed up with a passkey, and for whom nobody has vouched. */
  async function addUser(email = newAddress()) {
    const { passkey, user, session_token } = await tenant.app.signUp();
    await tenant.app.backend(routes.updateUser, { user: user.user_id, email });
    const call = (route, input = {}, token = session_token) => callRoute(mellon.url, route, input, token);
    return { userId: user.user_id, email, passkey, session_token, call };
  }

  /** Through `/v1`. */
  async function signInTo(company, { passkey }) {
    const { session_id, challenge } = await tenant.app.browser(routes.startSignIn, {});
    return tenant.app.browser(routes.finishSignIn, {
      session_id,
      credential: passkey.assert(challenge),
      company,
    });
  }

  /** Runs `send`, and opens the link in the invitation that it has had mailed. */
  async function openInvitation(email, send) {
    const nth = mellon.mail.to(email).length;
    await send();
    return new Visitor(mellon.url).open(linkIn(await mellon.mail.received(email, nth)));
  }

  return { ...tenant, admin, addCompany, addUser, signInTo, openInvitation };
}
