import type { LeftOut, Row } from '../source.js';
import { Attributes } from './attributes.js';
import { credentialsOf } from './credentials.js';
import { groupsOf } from './groups.js';
import { connectionSlugsOf, subjectAt } from './providers.js';
import type { RealmExport } from './realm-export.js';
import { Roles } from './roles.js';
import type { User } from './shapes.js';

// The reading of credentials sees to these.
const heededActions = ['UPDATE_PASSWORD', 'CONFIGURE_TOTP', 'webauthn-register'];

const ifAny = (field: string, items: unknown[]): Row => (items.length > 0 ? { [field]: items } : {});

/** Turns the realm's users into rows, whose slugs are those that `mellon import keycloak` writes. */
export function rowMaker({ realm, rpId }: RealmExport, leftOut: LeftOut): (user: User) => Row | undefined {
  const roles = new Roles(realm);
  const groups = groupsOf(realm, roles);
  const attributes = new Attributes(realm);
  const providers = new Map(
    [...connectionSlugsOf(realm)].map(([provider, slug]) => [provider.alias, { provider, slug }]),
  );

  function identitiesOf(user: User): Row[] {
    return user.federatedIdentities.flatMap(({ identityProvider, userId }) => {
      const known = providers.get(identityProvider);
      const subject = known && subjectAt(known.provider, userId);
      if (!subject) leftOut(`links to the provider ${identityProvider}`);
      return subject ? [{ connection: known.slug, subject }] : [];
    });
  }

  function grantsOf(user: User): Row {
    const joined = user.groups.flatMap((path) => groups.get(path) ?? groups.get(`/${path}`) ?? []);
    if (joined.length < user.groups.length)
      leftOut('memberships of groups that the realm file does not have');
    const held = roles.heldThrough(user);
    if (
      [...held, ...joined.flatMap((group) => group.roles)].some(({ client }) => client === 'realm-management')
    )
      leftOut("users' rights to administer the realm");
    // A group's roles stay with the group, so that whoever leaves it loses them.
    return {
      ...ifAny('roles', roles.slugsOf(held)),
      ...ifAny(
        'groups',
        joined.map(({ slug }) => slug),
      ),
    };
  }

  return (user) => {
    if (user.serviceAccountClientId) {
      leftOut('service accounts, which are clients and no users');
      return undefined;
    }
    const { username, firstName, lastName, email } = user;
    if (!email) leftOut('sign-ins by username, of users who have no address');
    // Keycloak keeps them out until they have verified it. Mellon has no such step, so their password stays behind.
    const isHeldBack =
      user.requiredActions.includes('VERIFY_EMAIL') ||
      (Boolean(email) && realm.verifyEmail && !user.emailVerified);
    const credentials = credentialsOf(user, rpId, leftOut);
    if (isHeldBack && credentials.password_hash)
      leftOut('passwords of users who have yet to verify their address');
    for (const action of user.requiredActions)
      if (!heededActions.includes(action)) leftOut(`required actions ${action}`);

    const names = Object.entries({ username, firstName, lastName }).map(
      ([name, value]): [string, string[]] => [name, [value]],
    );
    return {
      external_user_id: user.id,
      ...(email && { email, email_verified: user.emailVerified }),
      blocked: !user.enabled,
      ...attributes.fieldsOf(new Map([...user.attributes, ...names]), leftOut),
      ...grantsOf(user),
      ...ifAny('identities', identitiesOf(user)),
      ...credentials,
      ...(isHeldBack && { password_hash: undefined }),
    };
  };
}
