import { routes } from '@mellon/contracts';
import { newAddress } from './accounts.js';
import { unique } from './admin.js';

/**
 * Three more users of a furnished tenant, each signed in to their company. All hold the tenant's role there, so that
 * nothing but their company and their `admin` tells them apart.
 */
export async function companyCallers(mellon, { app, ids: { orgId, companyId, companySlug, roleIds } }) {
  const other = (await mellon.admin.call(routes.createCompany, { orgId, name: unique('Other') })).data;

  async function add({ id, slug }, admin) {
    const { user, passkey } = await app.signUp();
    const userId = user.user_id;
    await app.backend(routes.updateUser, { user: userId, email: newAddress() });
    await mellon.admin.call(routes.putMember, { orgId, companyId: id, userId, roleIds, admin });
    const { session_id, challenge } = await app.browser(routes.startSignIn, {});
    const { session_token } = await app.browser(routes.finishSignIn, {
      session_id,
      credential: passkey.assert(challenge),
      company: slug,
    });
    return { userId, passkey, token: session_token };
  }

  const own = { id: companyId, slug: companySlug };
  const [outsider, member, administrator] = await Promise.all([
    add(other, true),
    add(own, false),
    add(own, true),
  ]);
  return { outsider, member, administrator };
}

// What follows is written out from docs/companies.md, and takes nothing from the route table.

const forAdministrators = (status) => ({ outsider: 404, member: 403, administrator: status });
const forAll = (status) => ({ outsider: status, member: status, administrator: status });

/** What each of them is answered when they name the furnished tenant's company, its user or its invitation. */
export const companyAnswers = {
  listOwnCompanies: forAll(200),
  // The application does not allow it.
  createOwnCompany: forAll(403),
  switchCompany: { outsider: 403, member: 200, administrator: 200 },
  leaveCompany: { outsider: 404, member: 204, administrator: 204 },
  listOwnMembers: forAdministrators(200),
  updateOwnMember: forAdministrators(200),
  removeOwnMember: forAdministrators(204),
  inviteOwnMember: forAdministrators(201),
  listOwnInvitations: forAdministrators(200),
  resendOwnInvitation: forAdministrators(200),
  revokeOwnInvitation: forAdministrators(204),
  readCompanyTrail: forAdministrators(200),
};

/** These are about the caller's own account, so no standing in a company gives them anybody else's. Every other route answers 401. */
export const personalRoutes = [
  ...['validateSession', 'validateToken', 'logOut', 'revokeSession', 'listOwnSessions', 'endOwnSession'],
  ...['getMe', 'updateMe', 'changeOwnEmail', 'confirmOwnEmail', 'recoverOwnAccount'],
  ...['setOwnPassword', 'removeOwnPassword', 'startAction', 'finishAction'],
  ...['listOwnPasskeys', 'renameOwnPasskey', 'revokeOwnPasskey', 'approveOwnPasskey'],
  ...['startAddingPasskey', 'finishAddingPasskey', 'listOwnConsents', 'withdrawOwnConsent'],
  ...['startTotp', 'confirmTotp', 'useEmailFactor', 'renewOwnRecoveryCodes', 'removeOwnFactor'],
  ...['listOwnApprovals', 'getOwnApproval', 'approveOwnApproval', 'denyOwnApproval'],
  ...[
    'listOwnIdentities',
    'linkOwnIdentity',
    'startOwnIdentityLink',
    'finishOwnIdentityLink',
    'unlinkOwnIdentity',
  ],
];
