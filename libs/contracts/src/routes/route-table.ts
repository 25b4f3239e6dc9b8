import { adminApplicationRoutes } from './admin-applications.js';
import { adminOrganizationRoutes } from './admin-organizations.js';
import { bridgeRoutes } from './bridge.js';
import { crossDeviceRoutes } from './cross-device.js';
import { enrollmentRoutes } from './enrollment.js';
import { eventFeedRoutes } from './event-feed.js';
import { passkeyManagementRoutes } from './passkey-management.js';
import { passkeyRoutes } from './passkeys.js';
import { recoveryRoutes } from './recovery.js';
import { sessionRoutes } from './sessions.js';
import { userRoutes } from './users.js';
import { webhookRoutes } from './webhooks.js';

export const routeGroups = {
  Passkeys: passkeyRoutes,
  'QR sign-in': crossDeviceRoutes,
  'PIN bridge': bridgeRoutes,
  Sessions: sessionRoutes,
  Users: userRoutes,
  'Managing passkeys': passkeyManagementRoutes,
  Enrollment: enrollmentRoutes,
  'Recovery and e-mail codes': recoveryRoutes,
  Webhooks: webhookRoutes,
  Events: eventFeedRoutes,
  Organizations: adminOrganizationRoutes,
  Applications: adminApplicationRoutes,
};

/** Every public JSON route. The gateway, the services' validation, the CLI and OpenAPI all read this. */
export const routes = {
  ...passkeyRoutes,
  ...crossDeviceRoutes,
  ...bridgeRoutes,
  ...sessionRoutes,
  ...userRoutes,
  ...passkeyManagementRoutes,
  ...enrollmentRoutes,
  ...recoveryRoutes,
  ...webhookRoutes,
  ...eventFeedRoutes,
  ...adminOrganizationRoutes,
  ...adminApplicationRoutes,
};
