import { createPrivateKey } from 'node:crypto';
import { SignJWT } from 'jose';
import { asObject, isTrue, objectIn, type OAuthConnection, type Provider } from './provider.js';

const issuer = 'https://appleid.apple.com';

/** Apple's client secret is a JWT that expires. Mellon keeps the key, and signs one for each exchange. */
function signClientSecret({ clientId, clientSecret, teamId, keyId }: OAuthConnection): Promise<string> {
  return new SignJWT({ iss: teamId ?? '', sub: clientId, aud: issuer })
    .setProtectedHeader({ alg: 'ES256', kid: keyId ?? '' })
    .setIssuedAt()
    .setExpirationTime('5m')
    .sign(createPrivateKey(clientSecret));
}

export const apple = (connection: OAuthConnection): Provider => ({
  protocol: 'oidc',
  issuer,
  scopes: ['openid', 'name', 'email'],
  lacksPkce: true,
  // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The library awaits it, as it does its own signing.
  async authentication(_server, _client, form) {
    form.set('client_id', connection.clientId);
    form.set('client_secret', await signClientSecret(connection));
  },
  // Apple gives a name or an address in no other mode.
  parameters: () => ({ response_mode: 'form_post' }),
  read(claims, answer) {
    // It comes once, at the first consent. Nobody has signed it, so its address is ignored.
    const { firstName, lastName } = asObject(objectIn(answer.get('user')).name);
    const isEmailTrusted = isTrue(claims.email_verified);
    return {
      subject: claims.sub,
      email: claims.email,
      isEmailTrusted,
      profile: { givenName: firstName, familyName: lastName },
      claims: {
        ...claims,
        email_verified: isEmailTrusted,
        is_private_email: isTrue(claims.is_private_email),
      },
    };
  },
});
