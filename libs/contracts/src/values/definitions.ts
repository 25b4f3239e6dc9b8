import { z } from 'zod';
import { bodyLimits, excessIn } from './json-limits.js';
import { description, displayName, plainText } from './text.js';

/** The slug of a role, a permission or a module. It is what tokens hold, so it never changes. */
export const definitionSlug = z
  .string()
  .max(100, 'must have at most 100 characters')
  .regex(
    /^[a-z0-9]([\w.:-]*[a-z0-9])?$/i,
    'may hold letters, digits, and inner hyphens, underscores, dots and colons',
  )
  .refine((text) => !z.regexes.guid.test(text), 'must not look like an id');

// JWT's and OpenID Connect's claims, and Mellon's own. `role` is not among them: applications commonly define it.
const reservedClaims = new Set(
  `iss sub aud exp nbf iat jti auth_time nonce acr amr azp at_hash c_hash sid scope client_id cnf act name given_name
  family_name middle_name nickname preferred_username profile picture website email email_verified gender birthdate
  zoneinfo locale phone_number phone_number_verified address updated_at roles permissions org_id org_slug tenant_id
  app_id user_id user_type entity_id external_user_id token_use custom_claims`.split(/\s+/),
);

export const claimName = z
  .string()
  .regex(
    /^[a-z][\w-]{0,63}$/i,
    'must begin with a letter, and may hold 64 letters, digits, hyphens and underscores',
  )
  .refine((name) => !reservedClaims.has(name.toLowerCase()), 'is reserved: tokens have a claim of that name');

export const claimType = z.enum(['string', 'number', 'boolean', 'string[]', 'json']);
export type ClaimType = z.infer<typeof claimType>;

const bound = z.number().describe("Of a number itself, of a string's length, or of a list's.");

export const validationRules = z
  .strictObject({
    required: z.boolean().describe('A value may not be empty. A user may still have none.'),
    enum: z
      .array(z.union([plainText(200), z.number()]))
      .min(1)
      .max(200),
    min: bound,
    max: bound,
  })
  .partial();
export type ValidationRules = z.infer<typeof validationRules>;

// Far more than fits in a token. It only spares the server from measuring what never could.
const claimLimits = { ...bodyLimits, values: 10_000 };

export const claimValue = z
  .unknown()
  .refine((value) => value !== undefined && value !== null, 'is required')
  .refine((value) => !excessIn(value, claimLimits), { error: ({ input }) => excessIn(input, claimLimits) });

export const labels = z.strictObject({ name: displayName, description });

export const moduleStatus = z.enum(['active', 'inactive']);

export const claimSettings = z.strictObject({
  validationRules,
  clientSettable: z
    .boolean()
    .describe("The browser may choose a value at sign-in, so it is the user's own word."),
  includeInIdToken: z.boolean(),
  includeInAccessToken: z.boolean().describe('Session tokens follow this too.'),
  includeInUserinfo: z.boolean(),
});
export type ClaimSettings = z.infer<typeof claimSettings>;
