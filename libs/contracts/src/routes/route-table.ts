import { accountRoutes } from './account.js';
import { actionRoutes } from './actions.js';
import { adminAccessRoutes } from './admin/access.js';
import { adminApplicationRoutes } from './admin/applications.js';
import { adminAuditRoutes } from './admin/audit.js';
import { adminBulkRoutes } from './admin/bulk.js';
import { adminClientRoutes } from './admin/clients.js';
import { adminCompanyRoutes } from './admin/companies.js';
import { adminConnectionRoutes } from './admin/connections.js';
import {
  adminClaimRoutes,
  adminModuleRoutes,
  adminPermissionRoutes,
  adminRoleRoutes,
} from './admin/definitions.js';
import { adminCredentialRoutes } from './admin/credentials.js';
import { adminDirectoryRoutes } from './admin/directories.js';
import { adminEnterpriseRoutes } from './admin/enterprise.js';
import { adminGrantRoutes } from './admin/grants.js';
import { adminGroupRoutes } from './admin/groups.js';
import { adminHookRoutes } from './admin/hooks.js';
import { adminIdentityRoutes } from './admin/identities.js';
import { adminImpersonationRoutes } from './admin/impersonation.js';
import { adminLogoutRoutes } from './admin/logouts.js';
import { adminOrganizationRoutes } from './admin/organizations.js';
import { adminResourceRoutes } from './admin/resources.js';
import { adminSamlClientRoutes } from './admin/saml-clients.js';
import { adminServerRoutes } from './admin/server.js';
import { adminSessionRoutes } from './admin/sessions.js';
import { adminSetupLinkRoutes } from './admin/setup-links.js';
import { adminUserRoutes } from './admin/users.js';
import { adminWebhookRoutes } from './admin/webhooks.js';
import { approvalRoutes } from './approvals.js';
import { associationRoutes } from './associations.js';
import { bridgeRoutes } from './bridge.js';
import { companyRoutes } from './companies.js';
import { connectionRoutes } from './connections.js';
import { crossDeviceRoutes } from './cross-device.js';
import { enrollmentRoutes } from './enrollment.js';
import { eventFeedRoutes } from './event-feed.js';
import { hostedLoginRoutes } from './hosted-login.js';
import { invitationRoutes } from './invitations.js';
import { meRoutes } from './me.js';
import { adminMigrationRoutes, migrationRoutes } from './migration.js';
import { onboardingRoutes } from './onboarding.js';
import { ownCompanyRoutes } from './own-companies.js';
import { adminOwnDomainRoutes, ownDomainRoutes } from './own-domains.js';
import { passkeyManagementRoutes } from './passkey-management.js';
import { passkeyRoutes } from './passkeys.js';
import { recoveryRoutes } from './recovery.js';
import { sessionRoutes } from './sessions.js';
import { signUpRoutes } from './sign-up.js';
import { userRoutes } from './users.js';
import { webhookRoutes } from './webhooks.js';

export const routeGroups = {
  Passkeys: passkeyRoutes,
  'Sign-up by address': signUpRoutes,
  'Sign-in through providers': connectionRoutes,
  'QR sign-in': crossDeviceRoutes,
  'PIN bridge': bridgeRoutes,
  Sessions: sessionRoutes,
  'Action signing': actionRoutes,
  Approvals: approvalRoutes,
  'Association files': associationRoutes,
  'Own domains': ownDomainRoutes,
  Users: userRoutes,
  Invitations: invitationRoutes,
  'Managing passkeys': passkeyManagementRoutes,
  "A user's own account": meRoutes,
  Companies: companyRoutes,
  "A user's own companies": ownCompanyRoutes,
  'Hosted login': hostedLoginRoutes,
  Onboarding: onboardingRoutes,
  Migration: migrationRoutes,
  Enrollment: enrollmentRoutes,
  'Recovery and e-mail codes': recoveryRoutes,
  Webhooks: webhookRoutes,
  Events: eventFeedRoutes,
  'Applications, audit and privacy': accountRoutes,
  'Admin: access': adminAccessRoutes,
  'Admin: organizations': adminOrganizationRoutes,
  'Admin: own domains': adminOwnDomainRoutes,
  'Admin: connections': { ...adminConnectionRoutes, ...adminEnterpriseRoutes, ...adminIdentityRoutes },
  'Admin: applications': adminApplicationRoutes,
  'Admin: modules': adminModuleRoutes,
  'Admin: permissions': adminPermissionRoutes,
  'Admin: roles': adminRoleRoutes,
  'Admin: claims': adminClaimRoutes,
  'Admin: APIs': adminResourceRoutes,
  'Admin: hooks': adminHookRoutes,
  'Admin: clients': adminClientRoutes,
  'Admin: SAML clients': adminSamlClientRoutes,
  'Admin: back-channel logout': adminLogoutRoutes,
  'Admin: users': adminUserRoutes,
  "Admin: users' roles and claims": adminGrantRoutes,
  'Admin: passwords, invitations and second factors': adminCredentialRoutes,
  'Admin: companies': adminCompanyRoutes,
  'Admin: groups': adminGroupRoutes,
  'Admin: directories': adminDirectoryRoutes,
  'Admin: set-up links': adminSetupLinkRoutes,
  'Admin: migration': adminMigrationRoutes,
  'Admin: sessions': adminSessionRoutes,
  'Admin: impersonation': adminImpersonationRoutes,
  'Admin: webhooks': adminWebhookRoutes,
  'Admin: audit and statistics': adminAuditRoutes,
  'Admin: bulk, export and import': adminBulkRoutes,
  'Admin: configuration and keys': adminServerRoutes,
};

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

/** Every public JSON route. The gateway, the services' validation, the CLI and OpenAPI all read this. */
export const routes = Object.assign({}, ...Object.values(routeGroups)) as Intersection<
  (typeof routeGroups)[keyof typeof routeGroups]
>;
