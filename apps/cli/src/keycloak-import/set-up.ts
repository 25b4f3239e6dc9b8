import { description } from '@mellon/contracts';
import { Attributes } from '../user-import/sources/keycloak/attributes.js';
import { groupsOf } from '../user-import/sources/keycloak/groups.js';
import type { RealmExport } from '../user-import/sources/keycloak/realm-export.js';
import { fullNameOf, Roles } from '../user-import/sources/keycloak/roles.js';
import { clientsOf } from './clients.js';
import { connectionsOf } from './connections.js';
import { requiresSecondFactor } from './flows.js';
import { featuresWithoutCounterpart } from './realm-features.js';
import { labelOf, type Entry, type Review } from './review.js';

function whoGetsIn({ realm, rpId }: RealmExport): string[] {
  return [
    'Every client lets in the users whom an import or an administrator has created, and nobody who only signed up (`access: vouched`).',
    realm.registrationAllowed
      ? 'The realm let people register. Sign-up is closed (`registration: ticket`) until you have imported the users and opened it.'
      : 'Sign-up is closed (`registration: ticket`).',
    realm.identityProviders.length > 0 &&
      'A provider signs in only those who have an account. Make a connection `enterprise` to give everybody there one.',
    'Users sign in by password, passkey or provider. Links and codes by mail, and QR codes, are off.',
    requiresSecondFactor(realm) && 'Everybody needs a second factor (`two_factor_policy: required`).',
    rpId && `Passkeys are bound to ${rpId}, so Mellon must be served at that host or under it.`,
  ].filter((text) => typeof text === 'string');
}

/** A realm becomes an organization with one application, since its roles hold across its clients. */
export function setUpOf(found: RealmExport, slug: string, review: Review): Entry {
  const { realm, rpId } = found;
  const roles = new Roles(realm);
  const groups = [...groupsOf(realm, roles).values()];
  const attributes = new Attributes(realm);
  const name = labelOf(realm.displayName, realm.realm);

  review.choices.push(...whoGetsIn(found));
  review.changed.push(
    'Users enter their address, and no longer their username.',
    "`realm_access.roles` also lists clients' roles, as `client:role`.",
    "An access token's `aud` is the application's publishable key, unless you set its `api_audience`. It names its client in `client_id`, and has no `azp`.",
    ...[...roles.slugs]
      .filter(([role, own]) => fullNameOf(role) !== own)
      .map(([role, own]) => `The role ${fullNameOf(role)} is ${own}.`),
    ...groups
      .filter((group) => group.name !== group.slug)
      .map((group) => `The group ${group.path} is ${group.slug}.`),
  );
  const application = {
    ...{
      name,
      slug,
      rp_id: rpId,
      email_codes_enabled: false,
      otp_recovery_enabled: false,
      qr_enabled: false,
    },
    clients: clientsOf(realm, attributes, review),
    roles: [...roles.slugs].map(([role, own]) => ({
      name: labelOf(fullNameOf(role), own),
      slug: own,
      description: description.safeParse(role.description).data || undefined,
    })),
    claim_definitions: [...attributes.claims].map(([attribute, claim]) => ({
      ...{ name: labelOf(attribute, claim.slug), slug: claim.slug, claim_type: claim.type },
      ...(claim.isUsersOwn && { client_settable: true }),
    })),
  };
  const organization = {
    ...{ name, slug, registration: 'ticket', default_login_methods: ['passkey', 'password'] },
    ...(requiresSecondFactor(realm) && { two_factor_policy: 'required' }),
    connections: connectionsOf(realm, review),
    applications: [application],
    groups: groups.map((group) => ({
      name: labelOf(group.path.slice(1), group.slug),
      slug: group.slug,
      roles: roles.slugsOf(group.roles).map((role) => ({ app: slug, role })),
    })),
  };
  review.withoutCounterpart.push(...featuresWithoutCounterpart(realm, roles, groups));
  return { version: '1.0', organizations: [organization] };
}
