import { z } from 'zod';
import { chosenClientSecret } from '../values/client.js';
import { configValue } from '../values/config.js';
import { claimName, claimValue } from '../values/definitions.js';
import { snakeKeys } from '../values/key-case.js';
import { branding } from '../values/organization.js';
import { slug } from '../values/slug.js';
import { displayName, instant } from '../values/text.js';
import {
  applicationEntry,
  claimEntry,
  clientEntry,
  companyEntry,
  connectionEntry,
  directoryEntry,
  formatVersion,
  groupEntry,
  hookEntry,
  membershipEntry,
  moduleEntry,
  organizationEntry,
  permissionEntry,
  resourceEntry,
  roleEntry,
  roleReference,
  userEntry,
} from './entries.js';

const list = <Item extends z.ZodType>(item: Item): z.ZodOptional<z.ZodArray<Item>> =>
  z.array(item).optional();

const secret = z
  .strictObject({
    value: chosenClientSecret,
    label: displayName,
    expires_at: instant,
    expires_in: z.string().regex(/^[1-9]\d{0,2}[hdmy]$/, 'must be such as 24h, 90d, 6m (months) or 1y'),
  })
  .partial()
  .refine(
    (given) => !(given.expires_at && given.expires_in),
    'may have expires_at or expires_in, and not both',
  );

const application = applicationEntry.extend({
  clients: list(
    clientEntry.extend({ secret: secret.optional().describe('Used only when the client is created.') }),
  ),
  modules: list(moduleEntry),
  permissions: list(permissionEntry),
  roles: list(roleEntry),
  claim_definitions: list(claimEntry),
  resources: list(resourceEntry),
  hooks: list(hookEntry),
});

const user = userEntry.extend({
  password: z.string().optional().describe('For development only. It needs `allow_passwords: true`.'),
  roles: list(roleReference),
  companies: list(membershipEntry),
  groups: list(
    z
      .string()
      .regex(
        /^([a-z0-9-]{1,64}:)?[a-z0-9-]{1,50}$/,
        "must be a group's slug, or company:slug for a company's",
      ),
  ),
  claims: list(z.strictObject({ app: slug, claim: claimName, value: claimValue })),
});

/** What `mellon provision` reads and `mellon export` writes. */
export const provisioningFile = z.strictObject({
  $schema: z.string().optional(),
  version: formatVersion,
  allow_passwords: z.boolean().optional(),
  config: z.record(z.string(), configValue.pipe(z.string())).optional(),
  organizations: z.array(
    organizationEntry.extend({
      branding: z.strictObject(snakeKeys(branding.shape)).partial().optional(),
      connections: list(connectionEntry),
      applications: list(application),
      companies: list(companyEntry),
      directories: list(directoryEntry),
      groups: list(groupEntry),
      users: list(user),
    }),
  ),
});
export type ProvisioningFile = z.output<typeof provisioningFile>;

/** For editors, which see a file before its `${VARIABLES}` are filled in and its `1.0` is read as text. */
export function provisioningJsonSchema(): object {
  const variable = { type: 'string', pattern: '\\$\\{' };
  const schema = z.toJSONSchema(provisioningFile, {
    io: 'input',
    target: 'draft-7',
    override({ jsonSchema }) {
      for (const [name, field] of Object.entries(jsonSchema.properties ?? {})) {
        if (
          typeof field !== 'object' ||
          field.type === 'array' ||
          field.type === 'object' ||
          !jsonSchema.properties
        )
          continue;
        jsonSchema.properties[name] = {
          description: field.description,
          anyOf: [field, name === 'version' ? { const: 1 } : { $ref: '#/definitions/variable' }],
        };
      }
    },
  });
  return {
    title: 'Mellon provisioning file',
    ...schema,
    patternProperties: { '^x-': {} },
    definitions: { variable },
  };
}
