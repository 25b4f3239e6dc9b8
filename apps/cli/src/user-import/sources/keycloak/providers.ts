import { connectionSlug, connectionType, isUuid, slugFrom } from '@mellon/contracts';
import type { Provider, Realm } from './shapes.js';
import { slugsFor } from './slugs.js';

/** An import also takes a type for a slug, so such an alias could link users to another provider of that type. */
const isMisleading = ({ alias, providerId }: Provider): boolean =>
  connectionType.safeParse(slugFrom(alias)).success &&
  (slugFrom(alias) !== providerId || /^(oidc|oauth2|saml)$/.test(providerId));

export const connectionSlugsOf = (realm: Realm): Map<Provider, string> =>
  slugsFor(realm.identityProviders, {
    key: ({ alias }) => alias,
    name: ({ alias }) => alias,
    wishes: (provider) => [slugFrom(provider.alias) + (isMisleading(provider) ? '-provider' : '')],
    shape: connectionSlug,
  });

/** The one Entra tenant that a Microsoft provider is limited to. */
export function tenantOf({ config }: Provider): string | undefined {
  const tenant = config.get('tenantId')?.trim().toLowerCase();
  return tenant && isUuid(tenant) ? tenant : undefined;
}

/** Mellon knows a Microsoft account by its tenant too, which Keycloak does not keep with a link. */
export function subjectAt(provider: Provider, userId: string): string | undefined {
  if (provider.providerId !== 'microsoft') return userId;
  const tenant = tenantOf(provider);
  return tenant && `${tenant}:${userId.toLowerCase()}`;
}
