export * from './calls/ceremony.js';
export * from './calls/identity.js';
export * from './calls/identity-accounts.js';
export * from './context.js';
export * from './errors.js';
export * from './events/asyncapi.js';
export * from './events/catalogue.js';
export * from './events/cloud-event.js';
export * from './events/mail.js';
export * from './events/webhook-events.js';
export * from './http-request.js';
export * from './operation.js';
export * from './operations.js';
export * from './routes/route-table.js';
export * from './services.js';
export * from './values/application.js';
export * from './values/cross-device.js';
export * from './values/origin.js';
export * from './values/rp-id.js';
export * from './values/slug.js';
export * from './values/text.js';
export * from './values/user.js';
export * from './values/webauthn.js';
export { withoutPersonalData } from './events/fields.js';
export * from './provisioning/entries.js';
export * from './provisioning/file.js';
export * from './provisioning/manifest.js';
export * from './values/admin-access.js';
export * from './values/application-settings.js';
export * from './values/client.js';
export * from './values/config.js';
export * from './values/console-session.js';
export * from './values/definitions.js';
export * from './values/key-case.js';
export * from './values/organization.js';
export { adminToken } from './routes/admin/access.js';
export { entityTag } from './routes/admin/admin-route.js';
export { adminApplication, adminSecret } from './routes/admin/applications.js';
export type { AuditEntry } from './routes/admin/audit.js';
export { adminClient } from './routes/admin/clients.js';
export {
  adminClaim,
  adminModule,
  adminPermissionDefinition,
  adminRoleDefinition,
} from './routes/admin/definitions.js';
export { adminOrganization, largestImageBytes } from './routes/admin/organizations.js';
export type { Listing, ListQuery, Page } from './routes/admin/paging.js';
export { adminSigningKey } from './routes/admin/server.js';
export { adminSession } from './routes/admin/sessions.js';
export { adminPasskey, adminUser, personalData } from './routes/admin/users.js';
export type { WebhookEndpoint } from './routes/admin/webhooks.js';
export type { ListedPasskey } from './routes/passkey-management.js';
export type { WebhookAttempt } from './routes/webhooks.js';
export * from './values/authenticator-policy.js';
export * from './values/native-apps.js';
export * from './values/passkey-providers.js';
export * from './routes/migration.js';
export * from './values/imported-user.js';
