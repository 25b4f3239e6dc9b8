import { beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { cliOutput } from './support/cli.js';
import { useMellon, withoutKafka } from './support/in-process.js';

const mellon = useMellon(withoutKafka);
const call = (route, input) => mellon.admin.call(route, input);
const spoof = 'admin\u202Egnp';
const refusal = { code: 'validation_error', message: expect.stringContaining('direction of text') };

let app, orgId, userId;
beforeAll(async () => {
  app = await mellon.admin.createTenant();
  orgId = app.organizationId;
  userId = (await app.signUp()).user.user_id;
});

it.each(
  Object.entries({
    'a sign-up': () => app.signUp(spoof),
    'a user': () => app.backend(routes.createUser, { external_user_id: spoof }),
    'an id with a mark': () => app.backend(routes.createUser, { external_user_id: 'admin\u200F' }),
    'a ticket': () => app.backend(routes.issueTicket, { external_user_id: 'a\u2067b' }),
    'a new profile': () =>
      call(routes.createOrganizationUser, { orgId, email: 'a@example.com', nickname: spoof }),
    'a changed profile': () => call(routes.updateOrganizationUser, { userId, familyName: 'a\u2028b' }),
    'an organization': () => call(routes.createOrganization, { name: spoof, slug: 'spoof' }),
    'a renamed organization': () => call(routes.updateOrganization, { orgId, name: spoof }),
    'an application': () =>
      call(routes.createApplication, { organizationId: orgId, name: spoof, slug: 'spoof' }),
    'a renamed application': () => call(routes.updateApplication, { appId: app.id, name: spoof }),
    'a role': () => call(routes.createRole, { appId: app.id, name: spoof, slug: 'spoof' }),
    'a client': () =>
      call(routes.createClient, {
        applicationId: app.id,
        clientName: spoof,
        clientType: 'confidential',
        grantTypes: ['client_credentials'],
      }),
    'an admin token': () => call(routes.issueAdminToken, { name: spoof, roles: ['auditor'] }),
    'the context of a QR sign-in': () => app.browser(routes.startQrSignIn, { approval_context: spoof }),
  }),
)('refuses a character that turns the text in %s', (_, attempt) =>
  expect(attempt()).rejects.toMatchObject(refusal),
);

it('takes right-to-left names, their marks, and joiners', async () => {
  const names = { givenName: 'שרה (ב)\u200F', familyName: 'علی\u200Cزاده', nickname: '👩\u200D💻' };
  const wanted = { externalUserId: 'שרה👩\u200D💻', ...names };
  expect((await call(routes.createOrganizationUser, { orgId, ...wanted })).data).toMatchObject(wanted);
});

it('a user who was stored with one is found, changed and signed in, and the CLI escapes it', async () => {
  const { passkey, user } = await app.signUp();
  await mellon.query(
    `with stored as (update identity.events set personal = $2 where stream_id = $1 and version = 1)
     update identity.users set external_id = $3, profile = $2::jsonb -> 'profile', search_text = $3 || ' ' || $3 where id = $1`,
    [user.user_id, { externalId: spoof, profile: { givenName: spoof } }, spoof],
  );

  expect((await app.backend(routes.getUser, { user: spoof })).external_user_id).toBe(spoof);
  expect((await app.signIn(passkey)).user.external_user_id).toBe(spoof);
  await app.backend(routes.issueTicket, { external_user_id: spoof, vouched: true });
  await call(routes.updateOrganizationUser, { userId: user.user_id, givenName: spoof, nickname: 'Ana' });

  const environment = { MELLON_URL: mellon.url, MELLON_TOKEN: mellon.adminToken };
  for (const flags of [[], ['--json']]) {
    const shown = await cliOutput(['user', 'list', '--org', orgId, ...flags], environment);
    expect(shown).toContain(String.raw`admin\u202egnp`);
    expect(shown).not.toContain('\u202E');
  }
});
