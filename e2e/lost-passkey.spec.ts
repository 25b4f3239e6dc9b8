import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { enroll, otherCode, prepareRecovery } from './support/accounts.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { linkIn, oidcTenant, password } from './support/oidc.js';

const mellon = useMellon(withoutKafka);

/** Somebody with a password and a passkey, at the login page. */
async function personAt({ organization = {}, settings = {}, ...wishes } = {}) {
  const tenant = await oidcTenant(mellon, { organization, settings });
  const [client, person] = [await tenant.addClient(wishes), await tenant.addPerson()];
  const { passkey: lost, session_token } = await enroll(
    tenant.app,
    await tenant.app.backend(routes.issueTicket, { external_user_id: person.userId }),
  );
  await mellon.mail.received(person.email);
  return { ...tenant, client, person, lost, session_token, visitor: await client.visit() };
}

async function giveCode({ visitor, person: { email } }) {
  await visitor.follow('Lost your passkey');
  const { code } = await visitor.sendFor(mellon, 'recover', { email });
  expect((await visitor.submit('code', { code: otherCode(code) })).problem).toMatch(/wrong/);
  await visitor.submit('code', { code });
  return code;
}

async function expectRecovery({ visitor, app, person, lost, session_token }) {
  const passkey = await visitor.createPasskey(app.newPasskey());
  expect((await visitor.tokens()).claims()).toMatchObject({ sub: person.userId, amr: ['passkey', 'mfa'] });
  expect((await app.signIn(passkey)).user.user_id).toBe(person.userId);
  await expect(app.signIn(lost)).rejects.toMatchObject({ code: 'credential_not_found' });
  await expect(app.validate(session_token)).rejects.toMatchObject({ status: 401 });
}

/** As somebody would who calls the page's script by hand. */
function forcePasskey({ visitor, app }, login) {
  visitor.html = `${login} data-purpose="recover"`;
  return visitor.createPasskey(app.newPasskey());
}

it('a mailed code replaces the passkey, ends every session and signs in', async () => {
  const scene = await personAt();
  await expect(
    forcePasskey({ ...scene, visitor: scene.visitor.copy() }, scene.visitor.html),
  ).rejects.toMatchObject({ code: 'invalid_or_expired_code' });
  await giveCode(scene);
  await expectRecovery(scene);
  expect((await mellon.mail.received(scene.person.email, 2)).subject).toMatch(/was recovered/);
});

it('where the client trusts no mailbox it takes the password too, and the code is no good elsewhere', async () => {
  const scene = await personAt({ loginMethods: ['passkey', 'password'] });
  const { visitor, app, person } = scene;
  const login = visitor.html;
  const code = await giveCode(scene);
  await expect(prepareRecovery(app, person.email, code)).rejects.toMatchObject({
    code: 'invalid_or_expired_code',
  });
  await expect(forcePasskey({ ...scene, visitor: visitor.copy() }, login)).rejects.toMatchObject({
    code: 'forbidden',
  });

  expect((await visitor.submit('finish', { password: 'not the password' })).problem).toMatch(/wrong/);
  await visitor.submit('finish', { password });
  await expectRecovery(scene);
});

it('somebody whom the second step sends to their passkey gets out with their password and a code', async () => {
  const scene = await personAt({ organization: { twoFactorPolicy: 'required' } });
  expect((await scene.visitor.usePassword(scene.person)).text).toContain('Your passkey counts as both');
  await giveCode(scene);
  await expectRecovery(scene);
});

it('a password that the same mailbox has reset is no second factor', async () => {
  const scene = await personAt({
    organization: { twoFactorPolicy: 'required', contactEmail: 'it@acme.example' },
  });
  const { visitor, person } = scene;
  const login = visitor.html;
  const thief = await visitor.copy().follow('Forgot your password');
  await thief.open(linkIn(await thief.sendFor(mellon, undefined, { email: person.email })));
  await thief.submit(undefined, { password: 'new plum kettle' });
  await mellon.mail.received(person.email, 2);

  await visitor.usePassword(person, 'new plum kettle');
  await giveCode(scene);
  expect([visitor.status, visitor.text]).toEqual([
    403,
    expect.stringMatching(/recovery link.*it@acme.example/),
  ]);
  await expect(forcePasskey(scene, login)).rejects.toMatchObject({ code: 'forbidden' });
});

it.each([[{ loginMethods: ['passkey'] }], [{ settings: { otpRecoveryEnabled: false } }]])(
  'with %j the page sends no code, and says whom to ask',
  async (wishes) => {
    const { visitor } = await personAt(wishes);
    expect((await visitor.follow('Lost your passkey')).text).toContain('An administrator can');
    expect((await visitor.follow('Sign in another way')).page).toBe('login');
  },
);

it('somebody whom the client does not let in keeps their passkey', async () => {
  const scene = await personAt({ access: 'assigned' });
  await giveCode(scene);
  await expect(scene.visitor.createPasskey(scene.app.newPasskey())).rejects.toMatchObject({
    code: 'access_denied',
  });
  expect((await scene.app.signIn(scene.lost)).user.user_id).toBe(scene.person.userId);
});

it('the account page, which a password does not unlock, leads to a new passkey instead of the same login', async () => {
  const { visitor, issuer, person, app } = await personAt();
  await (await visitor.open(`${issuer}/account`)).usePassword(person);
  expect(visitor.html).not.toContain('id="add-passkey"');
  await visitor.follow('Lost your passkey');
  await visitor.submit('code', {
    code: (await visitor.sendFor(mellon, 'recover', { email: person.email })).code,
  });
  await visitor.createPasskey(app.newPasskey());
  expect([visitor.page, visitor.html]).toEqual(['account', expect.stringContaining('id="add-passkey"')]);
});
