import { chosenClientSecret, clientEntry, grants } from '@mellon/contracts';
import type { Attributes } from '../user-import/sources/keycloak/attributes.js';
import { isBuiltInClient } from '../user-import/sources/keycloak/roles.js';
import type { Client, Realm } from '../user-import/sources/keycloak/shapes.js';
import { urlsOf } from './client-urls.js';
import { loginDemands, requiresSecondFactor } from './flows.js';
import { mappingsOf, scopeOf } from './mappers.js';
import { isSecret, labelOf, type Entry, type Review } from './review.js';

const isOn = (client: Client, attribute: string): boolean => client.attributes.get(attribute) === 'true';

function grantsOf(client: Client): string[] {
  const forUsers = [
    client.standardFlowEnabled && 'authorization_code',
    isOn(client, 'oauth2.device.authorization.grant.enabled') && grants.device,
  ].filter((grant) => grant !== false);
  const refreshes = forUsers.length > 0 && client.attributes.get('use.refresh.tokens') !== 'false';
  const isService = client.serviceAccountsEnabled && !client.publicClient;
  return [...forUsers, ...(refreshes ? ['refresh_token'] : []), ...(isService ? ['client_credentials'] : [])];
}

function whyLeftOut(client: Client): string | undefined {
  const proof = client.publicClient ? '' : client.clientAuthenticatorType;
  if (client.protocol === 'saml') return 'it uses SAML. Add it from its metadata with `mellon saml create`';
  if (client.bearerOnly) return 'it only takes tokens. Register it as an API';
  if (grantsOf(client).length === 0) return 'it has no grant that Mellon offers';
  if (proof === 'client-jwt' && !isOn(client, 'use.jwks.url'))
    return 'its key is not at a URL. Add it with its `jwks`';
  return ['', 'client-secret', 'client-jwt'].includes(proof) ? undefined : `it authenticates by ${proof}`;
}

const lostFeatures = (client: Client): string[] =>
  [
    client.directAccessGrantsEnabled && 'the password grant (direct access)',
    client.implicitFlowEnabled && 'the implicit flow',
    client.serviceAccountsEnabled && "its service account's roles and id",
    client.authorizationServicesEnabled && 'authorization services',
    !client.fullScopeAllowed && 'the limit on the roles in its tokens',
    isOn(client, 'standard.token.exchange.enabled') && 'its settings for token exchange',
    isOn(client, 'oidc.ciba.grant.enabled') && 'its settings for CIBA',
    isOn(client, 'tls.client.certificate.bound.access.tokens') && 'tokens that are bound to a certificate',
    !!client.attributes.get('frontchannel.logout.url') && 'front-channel logout',
  ].filter((text) => text !== false);

/** Why Mellon's login would let in somebody whom Keycloak's did not. */
function weakerLogin(realm: Realm, client: Client): string | undefined {
  if (!realm.enabled) return 'the realm is disabled';
  if (grantsOf(client).join() === 'client_credentials') return undefined;
  const { alias, unknownSteps, secondFactor, takesPassword } = loginDemands(realm, client);
  if (unknownSteps.length > 0)
    return `its flow "${alias}" has ${unknownSteps.join(', ')}, which Mellon would not run`;
  if (!takesPassword) return `its flow "${alias}" lets nobody in by password alone`;
  if (client.attributes.get('minimum.acr.value')) return 'it has a minimum ACR value';
  return secondFactor && !requiresSecondFactor(realm)
    ? `its flow "${alias}" demands a second factor, which the organization does not`
    : undefined;
}

function secretOf(client: Client, review: Review): Entry | undefined {
  if (client.publicClient || client.clientAuthenticatorType === 'client-jwt') return undefined;
  if (isSecret(client.secret) && !chosenClientSecret.safeParse(client.secret).success) {
    review.changed.push(
      `Client ${client.clientId}: its secret is too short or has other than plain characters, so \`mellon provision\` prints a new one.`,
    );
    return undefined;
  }
  return { value: review.variableFor(`client ${client.clientId}`, client.secret), label: 'From Keycloak' };
}

function entryOf(realm: Realm, client: Client, attributes: Attributes, review: Review): Entry | undefined {
  const { clientId, publicClient } = client;
  const about = (text: string): string => `Client ${clientId}: ${text}`;
  const { mappings, without, groupPaths } = mappingsOf(realm, client, attributes);
  const weakness = weakerLogin(realm, client);
  const sendsPkce = !!client.attributes.get('pkce.code.challenge.method');
  const isNamedAlone = realm.clients.every(
    (other) => other === client || ![other.name, other.clientId].includes(client.name),
  );
  const entry = review.checked(`The client ${clientId}`, clientEntry, {
    client_name: labelOf(isNamedAlone ? client.name : '', clientId),
    client_id: clientId,
    client_type: publicClient ? 'public' : 'confidential',
    ...((weakness !== undefined || !client.enabled) && { status: 'inactive' }),
    ...{ subject: 'external_user_id', access: 'vouched', skip_consent: !client.consentRequired },
    ...urlsOf(client, (text) => review.withoutCounterpart.push(about(text))),
    ...{ grant_types: grantsOf(client), scope: scopeOf(client), claim_mappings: mappings },
    ...(!publicClient && { require_pkce: sendsPkce }),
    ...(isOn(client, 'require.pushed.authorization.requests') && { require_par: true }),
    ...(isOn(client, 'dpop.bound.access.tokens') && { require_dpop: true }),
    ...(!publicClient &&
      client.clientAuthenticatorType === 'client-jwt' && {
        token_endpoint_auth_method: 'private_key_jwt',
        jwks_uri: client.attributes.get('jwks.url') ?? '',
      }),
  });
  if (!entry) return undefined;

  if (weakness)
    review.choices.push(
      about(`it is inactive, because ${weakness}. Decide who gets in, and then activate it.`),
    );
  if (client.standardFlowEnabled && !sendsPkce) {
    if (publicClient) review.changed.push(about('it must send PKCE, as every public client must.'));
    else
      review.choices.push(
        about('it need not send PKCE, as in Keycloak. Switch `require_pkce` on if it can.'),
      );
  }
  for (const claim of groupPaths)
    review.changed.push(about(`the claim ${claim} holds groups' slugs, and no longer their paths.`));
  const lost = [...lostFeatures(client), ...without.map((name) => `the mapper "${name}"`)];
  if (lost.length > 0) review.withoutCounterpart.push(about(`${lost.join('; ')}.`));
  return { ...entry, secret: secretOf(client, review) };
}

export function clientsOf(realm: Realm, attributes: Attributes, review: Review): Entry[] {
  const builtIn = realm.clients.filter(({ clientId }) => isBuiltInClient(realm, clientId));
  if (builtIn.length > 0)
    review.withoutCounterpart.push(
      `Keycloak's own clients and roles: ${builtIn.map(({ clientId }) => clientId).join(', ')}. Nobody becomes an administrator of Mellon.`,
    );
  return realm.clients.flatMap((client) => {
    if (builtIn.includes(client)) return [];
    const reason = whyLeftOut(client);
    if (reason)
      review.withoutCounterpart.push(`The client ${client.clientId} is left out, because ${reason}.`);
    const entry = reason ? undefined : entryOf(realm, client, attributes, review);
    return entry ? [entry] : [];
  });
}
