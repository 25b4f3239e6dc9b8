import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { defaultNamespace, type Caller, type Claims } from './protect/caller.js';
import type { VerifierOptions } from './protect/verifier.js';

export interface TestIssuer {
  /** For the guard under test, which then trusts this issuer and needs no Mellon. */
  options: VerifierOptions;
  /** A session token of a user who has just signed in with a passkey, but for the claims that are given. */
  mint(claims?: Partial<Claims> & { custom?: Caller['custom'] }): Promise<string>;
}

export async function createTestIssuer(): Promise<TestIssuer> {
  const { privateKey, publicKey } = await generateKeyPair('ES256');
  const origin = 'https://mellon.test';
  const audience = 'test-audience';
  const header = { alg: 'ES256', kid: 'test' };
  const issuer = `${origin}/test`;
  return {
    options: {
      issuer,
      audience,
      claimsNamespace: defaultNamespace,
      keys: { keys: [{ ...(await exportJWK(publicKey)), ...header }] },
    },
    mint({ custom, ...claims } = {}) {
      const now = Math.floor(Date.now() / 1000);
      return new SignJWT({
        ...{
          iss: claims.token_use === 'access' ? issuer : origin,
          aud: [audience],
          iat: now,
          exp: now + 3600,
          token_use: 'session',
        },
        ...{
          sub: 'test-user',
          external_user_id: claims.sub ?? 'test-user',
          org_id: 'test-organization',
          app_id: 'test-application',
        },
        ...{ amr: ['passkey', 'mfa'], auth_time: now, [defaultNamespace]: custom },
        ...claims,
      })
        .setProtectedHeader(header)
        .sign(privateKey);
    },
  };
}
