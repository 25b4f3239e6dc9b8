import { z } from 'zod';
import type { Connection } from '../../tenancy/connections/decider.js';

export const providerName = z.enum(['entra', 'okta', 'google', 'keycloak', 'saml', 'oidc']);
export type ProviderName = z.infer<typeof providerName>;

/** The NameID that these send by default is a user's name, which can later be given to somebody else. */
export const subjectClaims: Partial<Record<ProviderName, string>> = {
  entra: 'http://schemas.microsoft.com/identity/claims/objectidentifier',
  okta: 'uid',
};

/** Whose steps to show for a connection that exists. One of another type is an administrator's to change. */
export function providerOf({ type }: Connection, chosen: ProviderName | undefined): ProviderName | undefined {
  if (type === 'saml') return chosen && chosen !== 'oidc' ? chosen : type;
  return type === 'oidc' ? type : undefined;
}
