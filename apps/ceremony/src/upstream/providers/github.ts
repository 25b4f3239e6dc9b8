import type { UpstreamConnection } from '@mellon/contracts';
import { ClientSecretPost } from 'openid-client';
import { asObject, type Provider } from './provider.js';

export const github = ({ clientSecret }: UpstreamConnection): Provider => ({
  protocol: 'oauth2',
  server: {
    issuer: 'https://github.com/login/oauth',
    authorization_endpoint: 'https://github.com/login/oauth/authorize',
    token_endpoint: 'https://github.com/login/oauth/access_token',
  },
  scopes: ['read:user', 'user:email'],
  authentication: ClientSecretPost(clientSecret),
  parameters: ({ loginHint, forcesLogin }) => ({
    login: loginHint,
    prompt: forcesLogin ? 'select_account' : undefined,
  }),
  // The profile's own address may be null, and does not say whether it is verified.
  async fetchClaims(get) {
    const [user, emails] = await Promise.all([
      get('https://api.github.com/user'),
      get('https://api.github.com/user/emails'),
    ]);
    return { ...asObject(user), emails };
  },
  read(claims) {
    const emails = [claims.emails].flat().map(asObject);
    // No mail reaches the address that GitHub makes up for commits.
    const verified = emails.filter(
      ({ email, verified }) => verified === true && !String(email).endsWith('@users.noreply.github.com'),
    );
    const chosen = verified.find(({ primary }) => primary) ?? verified[0];
    return {
      // `login` can change, and pass to somebody else.
      subject: claims.id,
      email: (chosen ?? emails.find(({ primary }) => primary) ?? claims).email,
      isEmailTrusted: chosen !== undefined,
      profile: {
        givenName: claims.name,
        preferredUsername: claims.login,
        profileUrl: claims.html_url,
        pictureUrl: claims.avatar_url,
        websiteUrl: claims.blog,
      },
      claims,
    };
  },
});
