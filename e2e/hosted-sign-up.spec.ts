import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { newAddress, otherCode } from './support/accounts.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { linkIn, oidcTenant, password, Visitor } from './support/oidc.js';

const mellon = useMellon(withoutKafka);
let acme, shop;
beforeAll(async () => {
  acme = await oidcTenant(mellon);
  shop = await acme.addClient({ access: 'everyone' });
});

const usersWith = async (email, tenant = acme) =>
  (await tenant.app.backend(routes.listUsers, { email })).users;
const claimsOf = async (visitor) => (await visitor.tokens()).claims();

async function prove(email, { client = shop, ...fields } = {}) {
  const visitor = await client.visit({ prompt: 'create' });
  const { code } = await visitor.sendFor(mellon, 'sign-up', { email, ...fields });
  return visitor.submit('code', { code });
}

describe('signing up', () => {
  it('is reached by a link, prompt=create or screen_hint=signup', async () => {
    const visitors = [
      await (await shop.visit()).follow('Sign up'),
      await shop.visit({ prompt: 'create' }),
      await shop.visit({ screen_hint: 'signup', login_hint: 'ana@example.com' }),
    ];
    expect(visitors.map(({ page }) => page)).toEqual(['sign-up', 'sign-up', 'sign-up']);
    expect(visitors[2].html).toContain('value="ana@example.com"');
    expect(shop.config.serverMetadata().prompt_values_supported).toContain('create');
  });

  it('is closed at a client for invited people, at the account page, and where it needs a ticket', async () => {
    const closed = await oidcTenant(mellon, { organization: { registration: 'ticket' } });
    const visitors = [
      await (await acme.addClient()).visit(),
      await (await closed.addClient({ access: 'everyone' })).visit(),
      await new Visitor(mellon.url).open(`${acme.issuer}/account`),
    ];
    for (const visitor of visitors) {
      expect(visitor.html).not.toContain('/sign-up');
      const csrf = visitor.find(/name="csrf" value="([^"]*)/);
      expect((await visitor.open(`${visitor.url}/sign-up`, { csrf, email: newAddress() })).status).toBe(403);
      expect((await visitor.follow('Sign in')).page).toBe('login');
    }
  });

  it.each([
    ['a passkey', (visitor) => visitor.createPasskey(acme.app.newPasskey()), ['passkey', 'mfa']],
    ['a password', (visitor) => visitor.submit('finish', { way: 'password', password }), ['password']],
    ['codes by mail', (visitor) => visitor.submit('finish', { way: 'magic_link' }), ['magic_link']],
  ])('creates the user only together with %s, and signs them in', async (_, finish, amr) => {
    const email = newAddress();
    const visitor = await prove(email);
    expect(await usersWith(email)).toEqual([]);
    await finish(visitor);
    const claims = await claimsOf(visitor);
    expect(claims).toMatchObject({ email, email_verified: true, amr });
    const { logs } = await acme.app.backend(routes.listAuditLogs, { user: claims.sub, event: 'auth.' });
    expect(logs.map(({ event_type }) => event_type)).toEqual(['auth.registered']);
    expect((await (await acme.addClient()).visit({}, visitor)).page).toBe('no-access');
  });

  it('cannot be finished without the code, by a method that the client lacks, or with a weak password', async () => {
    const email = newAddress();
    const visitor = await shop.visit({ prompt: 'create' });
    const { code } = await visitor.sendFor(mellon, 'sign-up', { email });
    const [csrf, finish] = [
      visitor.find(/name="csrf" value="([^"]*)/),
      visitor.url.href.replace(/code$/, 'finish'),
    ];
    expect((await visitor.copy().open(finish, { csrf, password })).page).toBe('sign-up');
    expect((await visitor.submit('code', { code: otherCode(code) })).problem).toMatch(/wrong/);
    await visitor.submit('code', { code });
    expect((await visitor.submit('finish', { password: email })).problem).toMatch(/too easy/);

    const client = await acme.addClient({ access: 'everyone', loginMethods: ['passkey'] });
    const passkeyOnly = await prove(email, { client });
    for (const way of ['password', 'magic_link'])
      expect((await passkeyOnly.submit('finish', { way, password })).page).toBe('sign-up-finish');
    expect(await usersWith(email)).toEqual([]);
  });

  it('shows a known address the same pages, and leads its owner to sign in', async () => {
    const person = await acme.addPerson();
    const pagesFor = async (email) => {
      const visitor = await shop.visit({ prompt: 'create' });
      const { code } = await visitor.sendFor(mellon, 'sign-up', { email });
      const seen = [visitor.status, visitor.text.replace(email, '')];
      await visitor.submit('code', { code: otherCode(code) });
      return { visitor, code, seen: [...seen, visitor.status, visitor.text.replace(email, '')] };
    };
    const { visitor, code, seen } = await pagesFor(person.email);
    expect(seen).toEqual((await pagesFor(newAddress())).seen);

    await visitor.submit('code', { code });
    expect([visitor.page, visitor.text]).toEqual([
      'login',
      expect.stringContaining('already has an account'),
    ]);
    expect((await claimsOf(await visitor.usePassword(person))).sub).toBe(person.userId);
  });

  it("asks for the organization's names and terms, keeps what was typed, and refuses its blocked domains", async () => {
    const termsUrl = 'https://acme.example/terms';
    const tenant = await oidcTenant(mellon, {
      organization: { termsUrl, signUpNames: 'required', blockedEmailDomains: ['spam.example'] },
    });
    const client = await tenant.addClient({ access: 'everyone' });
    const form = { email: newAddress(), given_name: '"><b>Ana', family_name: 'Ruiz', terms: 'yes' };
    const visitor = await client.visit({ prompt: 'create' });
    for (const [wrong, problem] of [
      [{ terms: '' }, /Accept the terms/],
      [{ family_name: ' ' }, /last name/],
      [{ email: 'ana' }, /address/],
      [{ email: 'ana@spam.example' }, /domain/],
    ]) {
      await visitor.submit('sign-up', { ...form, ...wrong });
      expect([visitor.status, visitor.problem]).toEqual([400, expect.stringMatching(problem)]);
      expect(visitor.html).toContain('value="&quot;&gt;&lt;b&gt;Ana"');
    }

    const claims = await claimsOf(
      await (await prove(form.email, { client, ...form })).submit('finish', { password }),
    );
    expect(claims).toMatchObject({ given_name: form.given_name, family_name: 'Ruiz' });
    const { data } = await mellon.admin.call(routes.getOrganizationUser, {
      orgId: tenant.orgId,
      userId: claims.sub,
    });
    expect(data.termsUrl).toBe(termsUrl);
  });

  it('goes on to the second factor that the organization requires', async () => {
    const tenant = await oidcTenant(mellon, { organization: { twoFactorPolicy: 'required' } });
    const visitor = await prove(newAddress(), { client: await tenant.addClient({ access: 'everyone' }) });
    expect((await visitor.submit('finish', { password })).page).toBe('two-factor-setup');
  });

  it('takes the language that the client asks for into its mail', async () => {
    const visitor = await shop.visit({ prompt: 'create', ui_locales: 'es' });
    expect((await visitor.sendFor(mellon, 'sign-up', { email: newAddress() })).subject).toMatch(/^Tu código/);
  });
});

describe('the login page', () => {
  const fieldsInView = ({ html }) =>
    [...html.replace(/<details.*<\/details>/s, '').matchAll(/<input id="(\w+)"/g)].map(([, id]) => id);

  it('shows one field, and leads with the password in a browser that used one last', async () => {
    const visitor = await shop.visit();
    expect(fieldsInView(visitor)).toEqual(['email']);
    await visitor.usePassword(await acme.addPerson());
    expect(fieldsInView(await shop.visit({ prompt: 'login' }, visitor))).toEqual(['email', 'password']);
  });

  it('goes on from an address alone to a code, or to the password where there are no codes', async () => {
    const person = await acme.addPerson();
    expect((await (await shop.visit()).submit('password', { email: person.email })).page).toBe('code');
    const visitor = await (await acme.addClient({ loginMethods: ['passkey', 'password'] })).visit();
    await visitor.submit('password', { email: person.email });
    expect([visitor.status, visitor.problem, fieldsInView(visitor)]).toEqual([
      200,
      '',
      ['email', 'password'],
    ]);
  });

  it('takes the code of a mail whose link was opened on another device, once', async () => {
    const { email, userId } = await acme.addPerson();
    const visitor = await shop.visit();
    const mail = await visitor.sendFor(mellon, 'magic-link', { email });
    expect((await new Visitor(mellon.url).open(linkIn(mail))).text).toContain(
      'Enter the code where you began',
    );
    expect((await visitor.submit('code', { code: otherCode(mail.code) })).problem).toMatch(/wrong/);
    await visitor.submit('code', { code: ` ${mail.code}` });
    expect((await visitor.copy().open(linkIn(mail))).status).toBe(410);
    expect(await claimsOf(await visitor.follow('Not now'))).toMatchObject({
      sub: userId,
      amr: ['magic_link'],
    });
  });

  it.each([
    ['magic-link', '', 5],
    ['forgot-password', '/forgot-password', 3],
    ['recover', '/recover', 3],
    ['sign-up', '/sign-up', 5],
  ])(
    'says that a limit held back the mail of %s, alike with and without an account',
    async (action, path, most) => {
      const answersFor = async (email) => {
        const answers = [];
        while (answers.length <= most) {
          const visitor = await shop.visit();
          const here = visitor.url.href;
          await visitor.open(`${here}/${action}`, {
            csrf: (await visitor.open(here + path)).find(/name="csrf" value="([^"]*)/),
            email,
          });
          answers.push([visitor.status, visitor.text.replace(email, '')]);
        }
        return answers;
      };
      const { email } = await acme.addPerson();
      const [known, unknown] = await Promise.all([email, newAddress()].map(answersFor));
      expect(known).toEqual(unknown);
      expect(known.map(([status]) => status)).toEqual([...Array(most).fill(200), 429]);
      expect(known.at(-1)[1]).toContain(
        'No mail was sent, because too many have been asked for. You can ask again in 60 minutes.',
      );
      expect(known.at(-1)[1]).not.toMatch(/on (its|their) way|have sent/);
    },
  );

  it('leads back to the application once the login is over, and to no address that Mellon did not put there', async () => {
    const visitor = await shop.visit();
    const login = visitor.url.href;
    await (await visitor.usePassword(await acme.addPerson())).open(login);
    expect([visitor.status, visitor.text]).toEqual([200, expect.stringContaining('This sign-in is over')]);
    expect((await visitor.follow('Back to the application')).url.href).toBe('http://localhost:3000/');

    for (const cookie of visitor.cookies.values())
      cookie.pair = cookie.pair.replace('localhost', 'evil.example');
    expect((await visitor.open(login)).html).not.toContain('evil.example');
  });
});
