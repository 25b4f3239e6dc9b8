import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { createApi } from '@mellon/node';
import { callRoute } from '@mellon/testing';
import { newAddress } from './support/accounts.js';
import { runCli } from './support/cli.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { linkIn, oidcTenant, password, Visitor } from './support/oidc.js';

const mellon = useMellon(withoutKafka);
const returnUrl = 'https://portal.example/welcome?team=7';
let acme, client, api;
beforeAll(async () => {
  acme = await oidcTenant(mellon);
  client = await acme.addClient({ redirectUris: ['https://portal.example/callback'] });
  api = createApi({ url: mellon.url, secretKey: acme.app.secretKey });
  await mellon.admin.call(routes.createRole, { appId: acme.app.id, name: 'Editor' });
  await mellon.admin.call(routes.createClaim, { appId: acme.app.id, name: 'team', claimType: 'number' });
});

const openMail = async (email) => new Visitor(mellon.url).open(linkIn(await mellon.mail.received(email)));

async function signedUp(email_verified) {
  const [{ user, passkey }, email] = [await acme.app.signUp(), newAddress()];
  await api.updateUser({ user: user.user_id, email, email_verified });
  return { userId: user.user_id, passkey, email };
}

describe('somebody who can sign in', () => {
  it('is vouched for, gets the roles and claims, and is led to the return URL', async () => {
    const ana = await signedUp(true);
    const invitation = { email: ana.email, roles: ['editor'], claims: { team: 7 }, return_url: returnUrl };
    expect(await api.sendInvitation(invitation)).toMatchObject({
      user_id: ana.userId,
      created: false,
      can_sign_in: true,
    });
    expect((await mellon.mail.received(ana.email)).text).toContain('You have an account already');
    expect((await openMail(ana.email)).url.href).toBe(returnUrl);
    expect((await client.signIn(ana)).claims()).toMatchObject({ sub: ana.userId, roles: ['editor'] });
    expect((await api.exportUserData({ user: ana.userId })).claims).toMatchObject([
      { claimName: 'team', value: 7 },
    ]);
  });

  it('gets a link that opens nothing, even once their passkey is gone', async () => {
    const ana = await signedUp(true);
    expect(
      (await mellon.admin.call(routes.inviteUser, { orgId: acme.orgId, email: ana.email })).data.canSignIn,
    ).toBe(true);
    expect((await openMail(ana.email)).page).toBe('login');

    await api.revokeUserPasskey({ user: ana.userId, passkey: ana.passkey.id, force: true });
    const link = linkIn(await mellon.mail.received(ana.email)).replace('/sign-in', '');
    expect((await new Visitor(mellon.url).open(link, { way: 'password', password })).status).toBe(410);
  });

  it('gets nothing through an address that they have not verified', async () => {
    const eve = await signedUp(false);
    await expect(api.sendInvitation({ email: eve.email, roles: ['editor'] })).rejects.toMatchObject({
      code: 'user_already_exists',
    });
    expect(await api.exportUserData({ user: eve.userId })).toMatchObject({
      user: { vouched: false },
      roles: [],
    });
  });
});

describe('a return URL', () => {
  it('is reached after a password is chosen', async () => {
    const email = newAddress();
    const invited = await runCli(
      mellon,
      `user invite --org ${acme.slug} --email ${email} --return-url ${returnUrl}`,
    );
    expect(invited.code).toBe(0);
    expect((await (await openMail(email)).submit('', { way: 'password', password })).url.href).toBe(
      returnUrl,
    );
  });

  it('is where the ticket for a passkey leads', async () => {
    const [email, return_url] = [newAddress(), `${acme.app.origin}/hello`];
    await api.sendInvitation({ email, return_url });
    const { url } = await (await openMail(email)).submit('', { way: 'passkey' });
    const ticket = await callRoute(
      mellon.url,
      routes.describeTicket,
      { ticket_id: url.hash.split('=')[1] },
      '',
    );
    expect(ticket.redirect_url).toBe(return_url);
  });

  it.each([
    'https://portal.example.evil.example/',
    'https://portal.example@evil.example/',
    'http://portal.example/',
    'blob:https://portal.example/id',
    'javascript:alert(1)',
    '/welcome',
  ])('%s is refused, and no user is made', async (return_url) => {
    const email = newAddress();
    await expect(api.sendInvitation({ email, return_url })).rejects.toMatchObject({
      code: 'validation_error',
    });
    expect((await api.listUsers({ email })).users).toEqual([]);
  });

  it('is passed over once its client is revoked', async () => {
    const [email, { id }] = [
      newAddress(),
      await acme.addClient({ redirectUris: ['https://gone.example/callback'] }),
    ];
    await api.sendInvitation({ email, return_url: 'https://gone.example/' });
    await mellon.admin.call(routes.revokeClient, { id });
    expect((await (await openMail(email)).submit('', { way: 'password', password })).html).toContain(
      'You are all set',
    );
  });
});

describe('a secret key', () => {
  it('gives a new user its own id, and does not mix up two people', async () => {
    const email = newAddress();
    expect(await api.sendInvitation({ email, external_user_id: 'eva' })).toMatchObject({
      external_user_id: 'eva',
      created: true,
      can_sign_in: false,
    });
    await expect(api.sendInvitation({ email, external_user_id: 'other' })).rejects.toMatchObject({
      code: 'email_already_taken',
    });
    await expect(api.sendInvitation({ email: newAddress(), external_user_id: 'eva' })).rejects.toMatchObject({
      code: 'user_already_exists',
    });
  });

  it('cannot invite an administrator', async () => {
    const { userId, email } = await acme.addPerson({ password: undefined });
    await mellon.admin.call(routes.setAdminRoles, { userId, roles: ['auditor'] });
    await expect(api.sendInvitation({ email })).rejects.toMatchObject({ code: 'forbidden' });
  });
});

it('an invitation vouches for an id that its user chose only if it names that id', async () => {
  const { app } = await oidcTenant(mellon, { organization: { registration: 'open' } });
  const [{ user }, email] = [await app.signUp('ana'), newAddress()];
  await app.backend(routes.updateUser, { user: user.user_id, email });
  await expect(app.backend(routes.sendInvitation, { email })).rejects.toMatchObject({
    code: 'user_not_vouched',
  });
  expect(await app.backend(routes.sendInvitation, { email, external_user_id: 'ana' })).toMatchObject({
    can_sign_in: true,
  });
});
