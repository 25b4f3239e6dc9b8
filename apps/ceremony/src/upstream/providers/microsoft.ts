import { isUuid, type UpstreamConnection } from '@mellon/contracts';
import { ClientSecretPost } from 'openid-client';
import { UpstreamError } from '../failure.js';
import { isTrue, type Provider } from './provider.js';
import { readStandardClaims, standardParameters, standardScopes } from './standard-claims.js';

function idIn(claim: unknown, name: string): string {
  if (typeof claim === 'string' && isUuid(claim)) return claim.toLowerCase();
  throw new UpstreamError('refused', `The ID token has no valid "${name}" claim.`);
}

export const microsoft = ({ clientSecret, tenantIds }: UpstreamConnection): Provider => ({
  protocol: 'oidc',
  // An app that is registered for one tenant cannot use `common`.
  issuer: `https://login.microsoftonline.com/${tenantIds.length === 1 ? tenantIds.join() : 'common'}/v2.0`,
  scopes: standardScopes,
  authentication: ClientSecretPost(clientSecret),
  parameters: standardParameters,
  read(claims) {
    // At `common`, openid-client fills the issuer in from the token's own `tid`, and so admits every tenant.
    const tenant = idIn(claims.tid, 'tid');
    if (tenantIds.length > 0 && !tenantIds.includes(tenant))
      throw new UpstreamError('not_admitted', `The tenant ${tenant} is not in tenantIds.`);
    return {
      ...readStandardClaims(claims),
      // `sub` differs for each app registration.
      subject: `${tenant}:${idIn(claims.oid, 'oid')}`,
      // A tenant's administrator can set `email` to anything. This claim says that the tenant has proved the domain.
      isEmailTrusted: isTrue(claims.xms_edov),
    };
  },
});
