import { identitiesOf, ownConnection, type Link } from './credentials.js';
import type { LeftOut, Row, Values } from './source.js';
import { asObject, asText, unlessEmpty } from './values.js';

const builtIn = new Map([
  ['google-oauth2', 'google'],
  ['github', 'github'],
  ['apple', 'apple'],
]);
// Auth0's own database, and its codes by mail and by text.
const notLinks = ['auth0', 'email', 'sms'];
// Their ids are addresses, or differ for each app registration.
const withOtherIds = ['windowslive', 'waad', 'office365', 'google-apps', 'ad', 'adfs'];
// Their ids begin with the name of the connection.
const generic = ['oidc', 'oauth2', 'samlp', 'okta', 'pingfederate'];

function linkOf({ provider: given, user_id, connection, profileData }: Values): Link[] {
  const provider = asText(given);
  if (!provider || notLinks.includes(provider)) return [];
  const link = { provider, subject: user_id, email: asObject(profileData).email };
  if (withOtherIds.includes(provider)) return [{ ...link, connection: undefined }];
  if (!generic.includes(provider))
    return [{ ...link, connection: builtIn.get(provider) ?? ownConnection(provider) }];
  const id = asText(user_id) ?? '';
  const name = asText(connection) ?? /^([^|]+)\|/.exec(id)?.[1] ?? '';
  return [
    {
      ...link,
      connection: ownConnection(name),
      subject: id.startsWith(`${name}|`) ? id.slice(name.length + 1) : id,
    },
  ];
}

/** The user's own id names their first identity, so that one is known even if `identities` was not exported. */
export function linkedAccounts(id: unknown, listed: Values[], leftOut: LeftOut): Row {
  const [, provider, user_id] = /^([^|]+)\|(.+)$/.exec(asText(id) ?? '') ?? [];
  const others = listed.filter(
    (each, index) =>
      // The first is the user's own, whose number JSON may have rounded.
      each.provider !== provider || (asText(each.user_id) ?? (index === 0 && user_id)) !== user_id,
  );
  const databaseIds = others.flatMap((each) => (each.provider === 'auth0' && asText(each.user_id)) || []);
  return {
    former_ids: unlessEmpty(databaseIds.map((each) => `auth0|${each}`)),
    identities: unlessEmpty(identitiesOf([{ provider, user_id }, ...others].flatMap(linkOf), leftOut)),
  };
}
