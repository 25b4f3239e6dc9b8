import { z } from 'zod';

interface ConfigKey {
  description: string;
  default: string;
  value: z.ZodType<string>;
}

function whole(description: string, usual: number, min: number, max: number): ConfigKey {
  const value = z
    .string()
    .refine(
      (text) => /^(0|[1-9]\d*)$/.test(text) && Number(text) >= min && Number(text) <= max,
      `must be a whole number from ${min} to ${max}`,
    );
  return { description, default: String(usual), value };
}

const day = 86_400;
const year = 31_536_000;

export const signingAlgorithm = z.enum(['RS256', 'ES256']);
export type SigningAlgorithm = z.infer<typeof signingAlgorithm>;

/** What an operator can change while the server runs. No token that Mellon signs outlasts a day. */
export const configKeys = {
  audit_retention_days: whole(
    'Days that audit entries are kept, unless an organization says otherwise.',
    90,
    1,
    3650,
  ),
  signing_key_algorithm: {
    description: 'The algorithm of new signing keys.',
    default: 'RS256',
    value: signingAlgorithm,
  },
  signing_key_rotation_days: whole('Days after which the signing key is rotated; 0 for never.', 0, 0, 3650),
  access_token_ttl: whole('Seconds that an OIDC access token lasts.', 3600, 1, day),
  id_token_ttl: whole('Seconds that an ID token lasts.', 3600, 1, day),
  refresh_token_ttl: whole(
    'Seconds after a sign-in for which its tokens can be refreshed.',
    30 * day,
    1,
    year,
  ),
  authorization_code_ttl: whole('Seconds that an authorization code lasts.', 600, 1, 600),
  session_ttl: whole('Seconds that a sign-in to the hosted login lasts.', day, 1, year),
  magic_link_ttl: whole('Seconds that a magic link lasts.', 900, 1, day),
  password_reset_ttl: whole('Seconds that a password reset link lasts.', 3600, 1, day),
  invitation_ttl: whole('Seconds that an invitation lasts.', 7 * day, 1, 30 * day),
  lockout_duration: whole('Seconds for which wrong passwords lock password sign-in.', 900, 1, day),
  onboarding_enabled: {
    description: 'Whether anybody may create an organization through hosted onboarding.',
    default: 'false',
    value: z.enum(['true', 'false'], 'must be true or false'),
  },
  default_organization: {
    description:
      'The one organization whose session tokens validate without `app_id`. Unless it is set, the first that was made.',
    default: '',
    value: z.string(),
  },
  max_failed_logins: whole('Wrong passwords that lead to a lockout.', 5, 1, 100),
} satisfies Record<string, ConfigKey>;
export type ConfigName = keyof typeof configKeys;

export function isConfigName(name: string): name is ConfigName {
  return Object.hasOwn(configKeys, name);
}

export const configValue = z.union([z.string().max(100), z.number(), z.boolean()]).transform(String);
