import { z } from 'zod';
import { timestamp } from '../values/text.js';
import { changed, inApplication, inOrganization, oneOf, user } from './fields.js';

const ofUser = inOrganization.extend(user);
const grant = inApplication.extend(user);
const roleGrant = grant.extend({ role_id: z.uuid(), role: z.string() });
const claimGrant = grant.extend({ claim_id: z.uuid(), claim: z.string() });
const key = { key_id: z.uuid() };
const client = inApplication.extend({ client_id: z.string() });
const clientSecret = client.extend({ secret_id: z.uuid() });
const definition = inApplication.extend({ id: z.uuid(), slug: z.string() });
const connection = inOrganization.extend({ connection_id: z.uuid(), slug: z.string() });
const hook = inApplication.extend({ hook_id: z.uuid(), point: z.string() });
const signingKey = inOrganization.extend({ kid: z.string() });

/** What administrators do. An event of the server as a whole has the operators' organization as its tenant. */
export const administrationEvents = {
  'organization.created': inOrganization
    .extend({ slug: z.string() })
    .describe('An organization was created.'),
  'organization.updated': inOrganization.extend(changed).describe("An organization's settings changed."),
  'organization.domain_changed': inOrganization
    .extend({ domain: z.string(), status: z.enum(['claimed', 'verified', 'active', 'removed']) })
    .describe("An organization's own domain was claimed, proved, switched on or off, or removed."),
  'organization.suspended': inOrganization.describe('An organization was suspended.'),
  'organization.archived': inOrganization.describe('An organization was archived.'),
  'organization.activated': inOrganization.describe('An organization is active again.'),
  'organization.sessions_revoked': inOrganization.describe("All of an organization's sessions were ended."),
  'organization.deleted': inOrganization
    .extend({ slug: z.string() })
    .describe('An organization is being erased.'),

  'connection.created': connection.describe('An upstream provider was connected.'),
  'connection.updated': connection.extend(changed).describe("A connection's settings or its secret changed."),
  'connection.certificate_expiring': connection
    .extend({ fingerprint: z.string().describe('SHA-256.'), expires_at: z.iso.datetime() })
    .describe("A SAML provider's signing certificate expires within 30 days, within 7, or within one."),
  'connection.deleted': connection.describe('A connection was deleted.'),

  'application.created': inApplication.extend({ slug: z.string() }).describe('An application was created.'),
  'application.updated': inApplication.extend(changed).describe("An application's settings changed."),
  'application.deactivated': inApplication.describe('An application was switched off.'),
  'application.activated': inApplication.describe('An application is active again.'),
  'application.archived': inApplication.describe('An application was archived, for good.'),
  'application.sessions_revoked': inApplication.describe("All of an application's sessions were ended."),
  'application.secret_key_issued': inApplication.extend(key).describe('A secret key was issued.'),
  'application.secret_key_revoked': inApplication.extend(key).describe('A secret key was revoked.'),
  'application.secret_rotated': inApplication
    .extend({
      client_id: z.string().describe('The publishable key.'),
      rotated_at: timestamp,
      previous_secret_expires_at: timestamp,
    })
    .describe('A new secret key replaces all the others.'),

  'module.created': definition.describe('A module was created.'),
  'module.updated': definition.extend(changed).describe('A module changed.'),
  'permission.created': definition.describe('A permission was created.'),
  'permission.updated': definition.extend(changed).describe('A permission changed.'),
  'permission.deleted': definition.describe('A permission was deleted, and has left every role.'),
  'role.created': definition.describe('A role was created.'),
  'role.updated': definition.extend(changed).describe('A role or its permissions changed.'),
  'role.deleted': definition.describe('A role was deleted, and nobody has it any longer.'),
  'claim.created': definition.describe('A claim was defined.'),
  'claim.updated': definition.extend(changed).describe("A claim's definition changed."),
  'claim.deleted': definition.describe('A claim was deleted, and has left every token.'),
  'resource.created': definition.describe('An API was registered. Its `slug` is its audience.'),
  'resource.updated': definition.extend(changed).describe('A registered API changed.'),
  'resource.deleted': definition.describe('A registered API was deleted.'),

  'hook.created': hook.describe('A hook was created.'),
  'hook.updated': hook.extend(changed).describe("A hook's settings or its secret changed."),
  'hook.deleted': hook.describe('A hook was deleted.'),
  'hook.denied': hook
    .extend({ call_id: z.uuid(), user_id: z.uuid().optional(), client_id: z.string().optional() })
    .describe('A hook refused a sign-up, a sign-in or a token. It names a user only if they exist.'),

  'client.created': client.describe('An OIDC or SAML client was created.'),
  'client.updated': client.extend(changed).describe("A client's settings changed."),
  'client.deactivated': client.describe('A client was switched off.'),
  'client.activated': client.describe('A client is active again.'),
  'client.revoked': client.describe('A client was revoked, for good.'),
  'client.expired': client.describe('A dynamic client was deleted, since nobody used it.'),
  'client.secret_issued': clientSecret.describe('A client got a secret.'),
  'client.secret_revoked': clientSecret.describe("A client's secret was revoked."),

  'user.deactivated': ofUser.describe('A user was deactivated.'),
  'user.suspended': ofUser.describe('A user was suspended.'),
  'user.locked': ofUser
    .extend({
      locked_at: timestamp,
      lockout_level: oneOf(
        '`hard`, or `soft` for a lockout after wrong guesses, which leaves passkeys working',
      ),
    })
    .describe('A user was locked.'),
  'user.activated': ofUser.describe('A user may sign in again.'),
  'user.role_assigned': roleGrant.describe('A user got a role.'),
  'user.role_removed': roleGrant.describe('A user lost a role.'),
  'user.claim_set': claimGrant.describe("A user's claim got a value, which is not told here."),
  'user.claim_removed': claimGrant.describe("A user's claim lost its value."),
  'user.admin_roles_changed': ofUser
    .extend({ roles: z.array(z.string()) })
    .describe('These are now the admin roles of a user.'),
  'user.recovered_from_server': inOrganization
    .extend({ user_id: z.uuid() })
    .describe('Somebody with access to the database issued an administrator a recovery link.'),
  'user.exported': inOrganization.extend({ user_id: z.uuid() }).describe("A person's data was exported."),
  'user.purged': inOrganization
    .extend({ user_id: z.uuid() })
    .describe("A person's data was erased. Erase your own copy."),

  'admin_token.issued': inOrganization
    .extend({ ...key, roles: z.array(z.string()), permissions: z.array(z.string()) })
    .describe('An admin token was issued.'),
  'admin_token.revoked': inOrganization.extend(key).describe('An admin token was revoked.'),
  'signing_key.published': signingKey.describe('A signing key is in the JWKS.'),
  'signing_key.rotated': signingKey
    .extend({ signs_from: timestamp })
    .describe('A key takes over the signing.'),
  'signing_key.revoked': signingKey.describe('A key is no longer trusted. Fetch the JWKS again.'),
  'signing_key.reencrypted': inOrganization.describe('The signing keys were encrypted anew.'),
  'saml_key.published': signingKey.describe("An organization's next SAML key is in its metadata."),
  'saml_key.activated': signingKey.describe(
    'A SAML key has taken over the signing, and the one before it is gone.',
  ),
  'saml_key.withdrawn': signingKey.describe('A SAML key was withdrawn before it took over.'),
  'config.updated': inOrganization
    .extend({ key: z.string(), value: z.string() })
    .describe('The configuration changed.'),
  'import.applied': inOrganization
    .extend({ mode: z.string(), created: z.int(), updated: z.int() })
    .describe('A manifest was applied. Each change has an event of its own.'),
  'export.started': inOrganization
    .extend({ kind: oneOf('`users`, `audit` or `provisioning`') })
    .describe('Somebody asked for an export.'),
  'audit.cleaned': inOrganization
    .extend({ retention_days: z.int() })
    .describe('Somebody had old audit entries deleted.'),
};
