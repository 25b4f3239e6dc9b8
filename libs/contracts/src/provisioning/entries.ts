import { z } from 'zod';
import { applicationSettings, applicationStatus, publishableKey } from '../values/application-settings.js';
import { resourceAudience, resourceScopes } from '../values/audience.js';
import { clientId, clientSettings, clientStatus, clientType } from '../values/client.js';
import { companySettings, companySlug, groupSlug } from '../values/company.js';
import {
  connectionProvider,
  connectionSecret,
  connectionSettings,
  connectionSlug,
} from '../values/connection.js';
import {
  claimName,
  claimSettings,
  claimType,
  definitionSlug,
  labels,
  moduleStatus,
} from '../values/definitions.js';
import { hookPoint, hookSecret, hookSettings } from '../values/hook.js';
import { snakeKeys } from '../values/key-case.js';
import { organizationSettings, organizationStatus } from '../values/organization.js';
import { passwordHash } from '../values/password-hash.js';
import { newSamlClientSettings } from '../values/saml-client.js';
import { organizationSlug, slug } from '../values/slug.js';
import { displayName, externalUserId } from '../values/text.js';
import { emailAddress, userProfile, userStatus, userType } from '../values/user.js';

// What the nested file and the flat manifest say alike of each kind of thing. A field that is left out is left alone.

export const formatVersion = z.literal('1.0', 'must be "1.0"');

export const organizationEntry = z
  .strictObject({
    ...snakeKeys(organizationSettings.shape),
    slug: organizationSlug,
    status: organizationStatus.exclude(['archived']),
  })
  .partial()
  .required({ name: true });

export const connectionEntry = z
  .strictObject({
    ...snakeKeys(connectionProvider.shape),
    ...snakeKeys(connectionSettings.shape),
    slug: connectionSlug,
    client_secret: connectionSecret.describe(
      'Required to create any connection but a SAML one, and used only then.',
    ),
  })
  .partial()
  .required({ slug: true, name: true, type: true });

export const applicationEntry = z
  .strictObject({
    ...snakeKeys(applicationSettings.shape),
    slug,
    publishable_key: publishableKey,
    status: applicationStatus.exclude(['archived']),
  })
  .partial()
  .required({ name: true });

export const clientEntry = z
  .strictObject({
    ...snakeKeys(clientSettings.shape),
    client_id: clientId,
    client_type: clientType,
    saml: z
      .strictObject(snakeKeys(newSamlClientSettings.shape))
      .describe('Makes it a SAML client, whose type is `public`.'),
    status: clientStatus.exclude(['revoked']),
  })
  .partial()
  .required({ client_name: true, client_type: true });

const definition = labels.partial().extend({ name: displayName, slug: definitionSlug.optional() });

export const moduleEntry = definition.extend({ status: moduleStatus.optional() });

export const permissionEntry = definition.extend({
  module: definitionSlug.nullish().describe("Its module's slug."),
});

export const roleEntry = definition.extend({
  permissions: z
    .array(definitionSlug)
    .max(1000)
    .optional()
    .describe('Their slugs. A merge adds these; an overwrite also removes others.'),
});

export const claimEntry = definition.extend({
  ...z.object(snakeKeys(claimSettings.shape)).partial().shape,
  slug: claimName.describe('Its name in tokens.'),
  claim_type: claimType,
});

export const resourceEntry = labels
  .partial()
  .extend({ audience: resourceAudience, name: displayName, scopes: resourceScopes.optional() });

export const hookEntry = z
  .strictObject({
    point: hookPoint,
    ...snakeKeys(hookSettings.shape),
    secret: hookSecret.describe('Required to create the hook, and used only then.'),
  })
  .partial()
  .required({ point: true, url: true });

export const roleReference = z.strictObject({ app: slug, role: definitionSlug });
export type RoleReference = z.infer<typeof roleReference>;

const roles = z.array(roleReference).max(100);

export const companyEntry = z
  .strictObject({
    ...snakeKeys(companySettings.shape),
    slug: companySlug,
    join_roles: roles.describe('What somebody gets who joins by their domain or through a connection.'),
  })
  .partial()
  .required({ name: true });

export const groupEntry = z
  .strictObject({
    name: displayName,
    slug: groupSlug,
    company: companySlug.describe("Without it, the group is the organization's."),
    roles,
  })
  .partial()
  .required({ name: true });

export const directoryEntry = z.strictObject({
  name: displayName,
  company: companySlug.optional().describe("Without it, the directory is the organization's."),
});

export const membershipEntry = z
  .strictObject({
    company: companySlug,
    admin: z.boolean().describe("They manage the company's members."),
    roles,
  })
  .partial()
  .required({ company: true });

export const userEntry = z
  .strictObject({
    email: emailAddress,
    external_user_id: externalUserId.describe('A user is found by this, else by their address.'),
    user_type: userType,
    email_verified: z.boolean(),
    vouched: z.boolean().describe('Whom a file creates is vouched for unless this is false.'),
    status: userStatus,
    ...snakeKeys(userProfile.shape),
    password_hash: passwordHash,
  })
  .partial();
