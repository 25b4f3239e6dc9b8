import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { newAddress, prepareRecovery, recoveryCode, signUpByEmail } from './support/accounts.js';
import {
  comeBack,
  connect,
  linkOnAccountPage,
  newSubject,
  ownIdentities,
  pastOffer,
  useProvider,
} from './support/connections.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { useNamedUpstreams } from './support/named-upstreams.js';
import { errorOf, oidcTenant, Visitor } from './support/oidc.js';
import { changeAddress, nextMail } from './support/own-address.js';
import { startUpstream } from './support/upstream.js';

const mellon = useMellon(withoutKafka);
const doubles = useNamedUpstreams();
let upstream, acme, client;
beforeAll(async () => {
  [upstream, acme] = [await startUpstream(), await oidcTenant(mellon)];
  await connect(mellon, acme, upstream);
  client = await acme.addClient({ access: 'everyone' });
});
afterAll(() => upstream.close());

const admin = (route, input) => mellon.admin.call(route, input);
const arrive = async (claims) => useProvider(await client.visit(), upstream, claims);
const userOf = async (visitor) => (await (await pastOffer(visitor)).tokens()).claims().sub;
const subjectsOf = async ({ userId }) =>
  (await admin(routes.listUserIdentities, { userId })).data.map(({ subject }) => subject);
const accountPage = (visitor = new Visitor(mellon.url)) => visitor.open(`${acme.issuer}/account`);

async function holder() {
  const [person, email] = [await acme.addPasskeyHolder(), newAddress()];
  await acme.app.backend(routes.updateUser, { user: person.userId, email });
  return { ...person, email };
}

async function linkedHolder() {
  const [person, there] = [await holder(), newSubject({ email: newAddress() })];
  const visitor = await linkOnAccountPage(
    await (await accountPage()).usePasskey(person.passkey),
    upstream,
    there,
  );
  return { ...person, there, visitor };
}

describe('an address that has an account', () => {
  it('is linked once its owner has signed in, who is told by mail', async () => {
    const ana = await holder();
    const [there, mail] = [
      newSubject({ email: ana.email, email_verified: true }),
      nextMail(mellon, ana.email, /was linked/),
    ];
    const visitor = await arrive(there);
    expect(visitor.text).toContain('Sign in to it once, and Partner will be linked');
    expect(await subjectsOf(ana)).toEqual([]);
    expect(await userOf(await visitor.usePasskey(ana.passkey))).toBe(ana.userId);
    expect(await userOf(await arrive(there))).toBe(ana.userId);
    await mail();
  });

  it('is linked after a password too, and a passkey is offered then', async () => {
    const ana = await acme.addPerson();
    const there = newSubject({ email: ana.email });
    expect(await userOf(await (await arrive(there)).usePassword(ana))).toBe(ana.userId);
    expect(await subjectsOf(ana)).toEqual([there.sub]);
  });

  it('is not linked to somebody else who signs in instead', async () => {
    const [ana, ben] = [await holder(), await holder()];
    const visitor = await (await arrive(newSubject({ email: ana.email }))).usePasskey(ben.passkey);
    expect(visitor.text).toContain('nothing was linked');
    expect(await userOf(await visitor.follow('Continue'))).toBe(ben.userId);
    expect([await subjectsOf(ana), await subjectsOf(ben)]).toEqual([[], []]);
  });

  it('is not linked by a mailed code where the account has a passkey', async () => {
    const ana = await holder();
    const visitor = await arrive(newSubject({ email: ana.email }));
    const { code } = await visitor.sendFor(mellon, 'magic-link', { email: ana.email });
    expect((await visitor.submit('code', { code })).text).toContain('nothing was linked');
    expect(await subjectsOf(ana)).toEqual([]);
  });

  it('leads back to the client when the login is cancelled', async () => {
    const visitor = await arrive(newSubject({ email: (await holder()).email }));
    expect((await visitor.submit('cancel')).url.searchParams.get('error')).toBe('access_denied');
  });
});

describe('an address that the provider has proved', () => {
  let google;
  beforeAll(async () => {
    google = await oidcTenant(mellon);
    await connect(mellon, google, doubles.google, {
      slug: 'google',
      name: 'Google',
      type: 'google',
      issuer: undefined,
    });
  });

  async function throughGoogle(email) {
    const visitor = await (
      await (await google.addClient({ access: 'everyone' })).visit()
    ).follow('Continue with Google');
    visitor.url = doubles.google.localUrl(visitor.url.href);
    return comeBack(visitor, doubles.google, newSubject({ email, email_verified: true }));
  }

  it('is verified in a new account', async () => {
    const email = newAddress('gmail.com');
    expect((await (await pastOffer(await throughGoogle(email))).tokens()).claims()).toMatchObject({
      email,
      email_verified: true,
    });
  });

  it('opens no existing account all the same', async () => {
    const { email } = await google.addPerson({ email: newAddress('gmail.com') });
    expect((await throughGoogle(email)).text).toContain('Sign in to it once');
  });
});

describe('pre-hijacking', () => {
  it('by a merge: an account whose address is unverified is not opened either', async () => {
    const early = await acme.addPerson({ emailVerified: false });
    expect((await arrive(newSubject({ email: early.email, email_verified: true }))).page).toBe('login');
    expect(await subjectsOf(early)).toEqual([]);
  });

  it('by a provider that verifies nothing: its word links nothing when the owner signs in elsewhere', async () => {
    const ana = await holder();
    const there = newSubject({ email: ana.email, email_verified: true });
    const stranger = await arrive(there);
    await client.signIn(ana);
    expect((await stranger.open(stranger.url.href.replace('link-account', 'linked'))).page).toBe('login');
    expect(await subjectsOf(ana)).toEqual([]);
  });

  it("by a surviving session: naming an address first does not lead into its owner's account", async () => {
    const [signedUp, invited] = [newAddress(), newAddress()];
    const early = [
      await userOf(await arrive(newSubject({ email: signedUp }))),
      await userOf(await arrive(newSubject({ email: invited }))),
    ];
    const { user } = await signUpByEmail(mellon, acme.app, { email: signedUp });
    await admin(routes.inviteUser, { orgId: acme.orgId, email: invited });
    const { data: invitee } = await admin(routes.getOrganizationUser, { orgId: acme.orgId, userId: invited });
    expect([user.user_id, invitee.id].filter((id) => early.includes(id))).toEqual([]);
  });

  it('by a planted identity: a recovery unlinks it, and ends its sessions', async () => {
    const ana = await linkedHolder();
    const tokens = await (await pastOffer(await arrive(ana.there))).tokens();
    await (
      await prepareRecovery(acme.app, ana.userId, await recoveryCode(mellon, acme.app, ana.userId))
    )();
    expect(await subjectsOf(ana)).toEqual([]);
    expect(await errorOf(client.refresh(tokens))).toBe('invalid_grant');
    expect(await userOf(await arrive(ana.there))).not.toBe(ana.userId);
  });

  it('by a planted identity: undoing a change of address unlinks what was linked since', async () => {
    const ana = await holder();
    const { link } = await changeAddress(mellon, ana.session_token, ana.email);
    await linkOnAccountPage(await (await accountPage()).usePasskey(ana.passkey), upstream, newSubject());
    expect(await subjectsOf(ana)).toHaveLength(1);
    await (await new Visitor(mellon.url).open(link)).submit('');
    expect(await subjectsOf(ana)).toEqual([]);
  });

  it('by a pending change of address: it does not outlast a recovery', async () => {
    const [ana, email] = [await linkedHolder(), newAddress()];
    const { code } = await ana.visitor.sendFor(mellon, 'email', { email });
    const { session_token } = await (
      await prepareRecovery(acme.app, ana.userId, await recoveryCode(mellon, acme.app, ana.userId))
    )();
    await expect(
      callRoute(mellon.url, routes.confirmOwnEmail, { code }, session_token),
    ).rejects.toMatchObject({ code: 'invalid_or_expired_code' });
  });
});

describe('on the account page and at /v1/me', () => {
  it('a user links and unlinks, which ends the sessions that began there', async () => {
    const ana = await linkedHolder();
    expect(ana.visitor.text).toContain(ana.there.email);
    expect(await ownIdentities(mellon, ana.session_token)).toMatchObject([
      { connection: 'partner', email: ana.there.email },
    ]);
    const tokens = await (await pastOffer(await arrive(ana.there))).tokens();

    const mail = nextMail(mellon, ana.email, /was unlinked/);
    await callRoute(mellon.url, routes.unlinkOwnIdentity, { connection: 'partner' }, ana.session_token);
    expect(await ownIdentities(mellon, ana.session_token)).toEqual([]);
    expect(await errorOf(client.refresh(tokens))).toBe('invalid_grant');
    await mail();
  });

  it("an identity that is another user's is refused", async () => {
    const [ana, ben] = [await linkedHolder(), await holder()];
    const visitor = await linkOnAccountPage(
      await (await accountPage()).usePasskey(ben.passkey),
      upstream,
      ana.there,
    );
    expect(visitor.problem).toMatch(/linked to somebody else/);
    expect([await subjectsOf(ana), await subjectsOf(ben)]).toEqual([[ana.there.sub], []]);
  });

  it("a callback that one user began links nothing in another's browser", async () => {
    const [stranger, ana] = [await holder(), await holder()];
    const away = await (
      await (await accountPage()).usePasskey(stranger.passkey)
    ).submit('link', { connection: 'partner' });
    const visitor = Object.assign(await (await accountPage()).usePasskey(ana.passkey), { url: away.url });
    expect((await comeBack(visitor, upstream, newSubject())).problem).toMatch(/has been used/);
    expect([await subjectsOf(stranger), await subjectsOf(ana)]).toEqual([[], []]);
  });

  it("a provider's sign-in changes nothing in an account that has a passkey", async () => {
    const ana = await linkedHolder();
    const visitor = await useProvider(await accountPage(), upstream, ana.there);
    expect((await visitor.submit('unlink', { connection: 'partner' })).page).toBe('login');
    expect(await subjectsOf(ana)).toHaveLength(1);
  });

  it('the last way in stays, unless an administrator forces it', async () => {
    const visitor = await pastOffer(await arrive(newSubject()));
    const userId = await userOf(visitor);
    await accountPage(visitor);
    expect((await visitor.submit('unlink', { connection: 'partner' })).problem).toMatch(/last way/);
    const unlink = (force) => admin(routes.unlinkUserIdentity, { userId, connectionId: 'partner', force });
    await expect(unlink(false)).rejects.toMatchObject({ code: 'last_way_in' });
    await unlink(true);
    expect(await subjectsOf({ userId })).toEqual([]);
  });

  it('a provider counts as a way in when a password is removed, while it is switched on', async () => {
    const tenant = await oidcTenant(mellon);
    await connect(mellon, tenant, upstream);
    const ana = await tenant.addPerson({ emailVerified: false });
    await linkOnAccountPage(
      await (await new Visitor(mellon.url).open(`${tenant.issuer}/account`)).usePassword(ana),
      upstream,
      newSubject(),
    );
    const turn = (enabled) =>
      admin(routes.updateConnection, { orgId: tenant.orgId, connectionId: 'partner', enabled });
    await turn(false);
    await expect(admin(routes.removeUserPassword, { userId: ana.userId })).rejects.toMatchObject({
      code: 'last_way_in',
    });
    await turn(true);
    await admin(routes.removeUserPassword, { userId: ana.userId });
    await expect(
      admin(routes.deleteConnection, { orgId: tenant.orgId, connectionId: 'partner' }),
    ).rejects.toThrow('1, of whom 1 have no');
  });
});

it("an identity is in the user's export, and goes with the user", async () => {
  const ana = await linkedHolder();
  expect((await admin(routes.exportUser, { userId: ana.userId })).data.identities).toMatchObject([
    { subject: ana.there.sub },
  ]);
  await admin(routes.purgeUser, { userId: ana.userId, confirmPurge: true });
  expect(
    await mellon.query('select from identity.events e where e::text like $1', [`%${ana.there.sub}%`]),
  ).toEqual([]);
  expect(await userOf(await arrive(ana.there))).not.toBe(ana.userId);
});
