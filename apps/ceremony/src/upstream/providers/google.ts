import type { UpstreamConnection } from '@mellon/contracts';
import { ClientSecretPost } from 'openid-client';
import { UpstreamError } from '../failure.js';
import { isTrue, type Provider } from './provider.js';
import { readStandardClaims, standardScopes } from './standard-claims.js';

export const google = ({ clientSecret, hostedDomains }: UpstreamConnection): Provider => ({
  protocol: 'oidc',
  issuer: 'https://accounts.google.com',
  legacyIssuer: 'accounts.google.com',
  scopes: standardScopes,
  authentication: ClientSecretPost(clientSecret),
  parameters: ({ loginHint, forcesLogin }) => ({
    login_hint: loginHint,
    // Google has no `prompt=login`.
    prompt: forcesLogin ? 'select_account' : undefined,
    // This only narrows Google's list of accounts, and a user can remove it. The claim decides.
    hd: hostedDomains.length > 1 ? '*' : hostedDomains[0],
  }),
  read(claims) {
    const domain = typeof claims.hd === 'string' ? claims.hd.toLowerCase() : '';
    if (hostedDomains.length > 0 && !hostedDomains.includes(domain))
      throw new UpstreamError(
        'not_admitted',
        domain
          ? `The Workspace domain ${domain} is not in hostedDomains.`
          : 'The account belongs to no Workspace, and hostedDomains is set.',
      );
    // Any other mailbox may have changed hands since Google checked it.
    const hostsMailbox = domain !== '' || /@gmail\.com$/i.test(String(claims.email));
    return { ...readStandardClaims(claims), isEmailTrusted: isTrue(claims.email_verified) && hostsMailbox };
  },
});
