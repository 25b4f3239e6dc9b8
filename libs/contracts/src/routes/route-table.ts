import { adminApplicationRoutes } from './admin-applications.js';
import { adminOrganizationRoutes } from './admin-organizations.js';
import { passkeyRoutes } from './passkeys.js';
import { sessionRoutes } from './sessions.js';
import { webhookRoutes } from './webhooks.js';

export const routeGroups = {
  Passkeys: passkeyRoutes,
  Sessions: sessionRoutes,
  Webhooks: webhookRoutes,
  Organizations: adminOrganizationRoutes,
  Applications: adminApplicationRoutes,
};

/** Every public JSON route. The gateway, the services' validation, the CLI and OpenAPI all read this. */
export const routes = {
  ...passkeyRoutes,
  ...sessionRoutes,
  ...webhookRoutes,
  ...adminOrganizationRoutes,
  ...adminApplicationRoutes,
};
