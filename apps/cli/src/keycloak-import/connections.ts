import { connectionEntry } from '@mellon/contracts';
import { connectionSlugsOf, tenantOf } from '../user-import/sources/keycloak/providers.js';
import type { Provider, Realm } from '../user-import/sources/keycloak/shapes.js';
import { labelOf, type Entry, type Review } from './review.js';

const listIn = (text = '', separator: RegExp): string[] => text.split(separator).filter(Boolean);

const asPem = (base64: string): string =>
  `-----BEGIN CERTIFICATE-----\n${base64.replace(/-----[^-]+-----|\s/g, '').replace(/.{1,64}/g, '$&\n')}-----END CERTIFICATE-----\n`;

function settingsOf(provider: Provider): Entry | undefined {
  const of = (name: string): string => provider.config.get(name) ?? '';
  const scopes = listIn(of('defaultScope'), /\s+/).filter(
    (scope) => !['openid', 'profile', 'email'].includes(scope),
  );
  const client = { client_id: of('clientId') };
  switch (provider.providerId) {
    case 'google':
      // A star stands for any Workspace domain. Mellon refuses it, rather than let everybody in.
      return { type: 'google', ...client, hosted_domains: listIn(of('hostedDomain'), /\s*,\s*/) };
    case 'github':
      return of('baseUrl') ? undefined : { type: 'github', ...client };
    case 'microsoft':
      return {
        type: 'microsoft',
        ...client,
        tenant_ids: /^(common)?$/.test(of('tenantId')) ? [] : [tenantOf(provider) ?? of('tenantId')],
      };
    case 'gitlab':
      return { type: 'oidc', ...client, issuer: 'https://gitlab.com' };
    case 'oidc':
    case 'keycloak-oidc':
      return { type: 'oidc', ...client, issuer: of('issuer'), scopes };
    case 'oauth2':
      return {
        ...{
          type: 'oauth2',
          ...client,
          scopes: listIn(of('defaultScope'), /\s+/),
          subject_claim: of('userIDClaim') || undefined,
        },
        ...{
          authorization_url: of('authorizationUrl'),
          token_url: of('tokenUrl'),
          userinfo_url: of('userInfoUrl'),
        },
      };
    case 'saml':
      if (!of('signingCertificate') || of('principalType') === 'FRIENDLY_ATTRIBUTE') return undefined;
      return {
        ...{ type: 'saml', idp_entity_id: of('idpEntityId'), idp_sso_url: of('singleSignOnServiceUrl') },
        idp_certificates: listIn(of('signingCertificate'), /,/).map(asPem),
        subject_claim: of('principalType') === 'ATTRIBUTE' ? of('principalAttribute') : undefined,
      };
    default:
      return undefined;
  }
}

function whyOff({ linkOnly, postBrokerLoginFlowAlias, config }: Provider): string | undefined {
  if (linkOnly) return 'it was only for linking accounts';
  if (config.get('filteredByClaim') === 'true') return 'it let in only users with a certain claim';
  return postBrokerLoginFlowAlias ? `the flow "${postBrokerLoginFlowAlias}" ran after it` : undefined;
}

export function connectionsOf(realm: Realm, review: Review): Entry[] {
  return [...connectionSlugsOf(realm)].flatMap(([provider, slug]) => {
    const { alias, providerId, displayName, config } = provider;
    const settings = settingsOf(provider);
    if (!settings) {
      review.withoutCounterpart.push(
        `The identity provider ${alias} (${providerId}). If you add a connection with the slug ${slug} first, its users' links move.`,
      );
      return [];
    }
    const reason = whyOff(provider);
    const entry = review.checked(`The identity provider ${alias} (slug ${slug})`, connectionEntry, {
      ...{ slug, name: labelOf(displayName, alias.charAt(0).toUpperCase() + alias.slice(1)) },
      ...{ ...settings, enabled: provider.enabled && !reason },
    });
    if (!entry) return [];
    if (reason) review.choices.push(`Connection ${slug}: it is switched off, because ${reason}.`);
    const isSaml = providerId === 'saml';
    review.changed.push(
      `Connection ${slug}: give the provider Mellon's ${isSaml ? 'metadata' : 'callback URL'}, which is the issuer followed by /connections/${slug}/${isSaml ? 'metadata' : 'callback'}.`,
    );
    return [
      isSaml
        ? entry
        : { ...entry, client_secret: review.variableFor(`connection ${slug}`, config.get('clientSecret')) },
    ];
  });
}
