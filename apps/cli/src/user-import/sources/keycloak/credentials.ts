import { toBase32 } from '@exodus/bytes/base32.js';
import { importedUser, passkeyName, passwordHash } from '@mellon/contracts';
import { z } from 'zod';
import type { LeftOut, Row } from '../source.js';
import { embedded, type Credential, type User } from './shapes.js';

const secret = z.object({ value: z.string(), salt: z.string().nullish() });
const hashing = z.object({
  algorithm: z.string(),
  hashIterations: z.number(),
  additionalParameters: z.record(z.string(), z.array(z.string())).nullish(),
});
const otp = z.object({
  subType: z.literal('totp'),
  ...{ digits: z.number(), period: z.number(), algorithm: z.string() },
  secretEncoding: z.literal('BASE32').nullish(),
});
const webauthn = z.object({
  ...{ credentialId: z.string(), credentialPublicKey: z.string(), counter: z.number() },
  ...{ aaguid: z.string().nullish(), transports: z.array(z.string()).nullish() },
});

function hashOf({ secretData, credentialData }: Credential): string | undefined {
  const stored = embedded(secret, secretData);
  const { algorithm = '', hashIterations, additionalParameters } = embedded(hashing, credentialData) ?? {};
  // An extension's bcrypt hash is whole in itself.
  if (algorithm === 'bcrypt') return passwordHash.safeParse(stored?.value).data;
  const of = (name: string, usual: string): string => additionalParameters?.[name]?.[0] ?? usual;
  const scheme =
    algorithm === 'argon2'
      ? `argon2${of('type', 'id')}$v=${of('version', '1.3') === '1.0' ? 16 : 19}$m=${of('memory', '7168')},t=${hashIterations},p=${of('parallelism', '1')}`
      : `${algorithm === 'pbkdf2' ? 'pbkdf2-sha1' : algorithm}$i=${hashIterations}`;
  return passwordHash.safeParse(`$${scheme}$${stored?.salt ?? ''}$${stored?.value ?? ''}`).data;
}

function authenticatorOf({ secretData, credentialData }: Credential): unknown[] {
  const key = embedded(secret, secretData)?.value;
  const settings = embedded(otp, credentialData);
  if (key === undefined || !settings) return [];
  const { digits, period, algorithm, secretEncoding } = settings;
  const authenticator = {
    secret: secretEncoding ? key : toBase32(Buffer.from(key)),
    ...{ algorithm: algorithm.replace(/^Hmac/, ''), digits, period },
  };
  return importedUser.shape.totp.safeParse([authenticator]).data ?? [];
}

function passkeyOf(
  { credentialData, userLabel }: Credential,
  userId: string,
  rpId: string | undefined,
): unknown[] {
  const key = embedded(webauthn, credentialData);
  const passkey = key && {
    ...{ credential_id: key.credentialId, public_key: key.credentialPublicKey, sign_count: key.counter },
    ...{ user_handle: Buffer.from(userId).toString('base64url'), rp_id: rpId },
    ...{ name: passkeyName.safeParse(userLabel).data, aaguid: key.aaguid, transports: key.transports },
  };
  return importedUser.shape.passkeys.safeParse([passkey]).data ?? [];
}

function passwordOf(user: User, leftOut: LeftOut): string | undefined {
  const password = user.credentials.find(({ type }) => type === 'password');
  if (!password) {
    if (user.federationLink) leftOut('passwords that are kept in LDAP or another external store');
    return undefined;
  }
  // An administrator may know it, and Mellon would never ask for another.
  if (password.temporary || user.requiredActions.includes('UPDATE_PASSWORD')) {
    leftOut('temporary passwords, whose users must choose one by "Forgot your password?"');
    return undefined;
  }
  const hash = hashOf(password);
  if (!hash) leftOut('password hashes of an unknown kind or too high a cost');
  return hash;
}

const mostAuthenticators = 5;
const firstFactors = ['password', 'password-history', 'kerberos', 'webauthn-passwordless'];
const factorNames = new Map([
  ['otp', 'one-time passwords that count (HOTP) or have unusual settings'],
  ['webauthn', 'security keys that were only a second factor'],
  ['recovery-authn-codes', 'sets of recovery codes'],
]);

export function credentialsOf(user: User, rpId: string | undefined, leftOut: LeftOut): Row {
  const totp: unknown[] = [];
  const passkeys: unknown[] = [];
  let needsFactor =
    user.totp ||
    user.requiredActions.some((action) => ['CONFIGURE_TOTP', 'webauthn-register'].includes(action));
  for (const credential of user.credentials) {
    const { type } = credential;
    if (type === 'webauthn-passwordless') {
      const passkey = passkeyOf(credential, user.id, rpId);
      if (passkey.length === 0) leftOut('passkeys that cannot be read');
      passkeys.push(...passkey);
    }
    if (firstFactors.includes(type)) continue;
    // Whatever an extension has stored may be a second factor.
    needsFactor = true;
    const authenticator = type === 'otp' ? authenticatorOf(credential) : [];
    if (authenticator.length === 0) leftOut(factorNames.get(type) ?? `credentials of the type ${type}`);
    else if (totp.length === mostAuthenticators) leftOut("authenticator apps beyond a user's fifth");
    else totp.push(...authenticator);
  }
  const hash = passwordOf(user, leftOut);
  return {
    ...(hash && { password_hash: hash }),
    ...(passkeys.length > 0 && { passkeys }),
    ...(totp.length > 0 ? { totp } : needsFactor && { second_factor: 'unknown' }),
  };
}
