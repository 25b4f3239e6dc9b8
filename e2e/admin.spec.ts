import { describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { useMellon, withoutKafka } from './support/in-process.js';
import { outcomesOf, times } from './support/outcomes.js';

const mellon = useMellon(withoutKafka);
const call = (route, input) => mellon.admin.call(route, input);

describe('organizations', () => {
  it('get a slug from their name, and are found by it or by id', async () => {
    const { data } = await call(routes.createOrganization, { name: 'Café Zürich, Inc.' });
    expect(data).toMatchObject({ slug: 'cafe-zurich-inc', status: 'active', registration: 'anonymous' });
    for (const orgId of [data.id, data.slug])
      expect(await call(routes.getOrganization, { orgId })).toEqual({ data });
  });

  it('never share a slug', async () => {
    expect(await outcomesOf(times(5, () => call(routes.createOrganization, { name: 'Acme' })))).toEqual({
      ok: 1,
      slug_taken: 4,
    });
  });

  it.each([
    { slug: 'console' },
    { slug: 'v22' },
    { slug: 'Has Space' },
    { name: 'API' },
    { name: '株式会社' },
  ])('refuse the slug that %j gives', async (fields) => {
    await expect(call(routes.createOrganization, { name: 'Fine', ...fields })).rejects.toMatchObject({
      code: 'validation_error',
      message: expect.stringMatching(/^slug: /),
    });
  });

  it('report an unknown field in the admin envelope', async () => {
    const response = await fetch(`${mellon.url}/api/admin/organizations`, {
      method: 'POST',
      headers: { authorization: `Bearer ${mellon.adminToken}`, 'content-type': 'application/json' },
      body: JSON.stringify({ name: 'Typo', registraton: 'open' }),
    });
    expect(await response.json()).toMatchObject({
      error: expect.stringContaining('registraton'),
      code: 'validation_error',
      status: 400,
      details: [{ path: '', message: expect.stringContaining('registraton') }],
    });
  });

  it("keep the operators' own closed to sign-up", async () => {
    await expect(
      call(routes.updateOrganization, { orgId: 'mellon-admin', registration: 'open' }),
    ).rejects.toMatchObject({
      code: 'forbidden',
    });
  });

  it('are listed in pages, newest first', async () => {
    await call(routes.createOrganization, { name: 'Older' });
    await call(routes.createOrganization, { name: 'Newer' });
    const page = await call(routes.listOrganizations, { page: 2, pageSize: 1 });
    expect(page).toMatchObject({ data: [{ slug: 'older' }], page: 2, pageSize: 1, totalPages: page.total });
  });
});

describe('applications', () => {
  it('have their origins and RP ID normalised when saved', async () => {
    const { id } = await mellon.admin.createTenant();
    const { data } = await call(routes.updateApplication, {
      appId: id,
      rpId: 'Bücher.Example',
      allowedOrigins: ['HTTPS://App.Example.com:443/', 'https://app.example.com', 'http://localhost:3000/'],
    });
    expect(data).toMatchObject({
      rpId: 'xn--bcher-kva.example',
      allowedOrigins: ['https://app.example.com', 'http://localhost:3000'],
    });
  });

  it("use Mellon's host when given no RP ID, and show their secret key once", async () => {
    const { data: organization } = await call(routes.createOrganization, { name: 'Hosted' });
    const { data } = await call(routes.createApplication, {
      organizationId: organization.slug,
      name: 'Portal',
    });
    expect(data).toMatchObject({
      rpId: 'localhost',
      allowedOrigins: [],
      secretKey: expect.stringMatching(/^msk_/),
    });
    expect((await call(routes.getApplication, { appId: 'portal' })).data).toEqual({
      ...data,
      secretKey: undefined,
    });
  });

  it('may share a slug across organizations, and must then be named with one', async () => {
    const create = () => mellon.admin.createTenant({ settings: { slug: 'shop' } });
    const [first] = [await create(), await create()];
    await expect(call(routes.getApplication, { appId: 'shop' })).rejects.toMatchObject({
      code: 'validation_error',
    });
    const { organizationId } = first;
    expect((await call(routes.getApplication, { appId: `${organizationId}:shop` })).data.id).toBe(first.id);
    expect((await call(routes.listApplications, { organizationId })).data.map(({ id }) => id)).toEqual([
      first.id,
    ]);
  });

  it('keep their RP ID once they have a passkey', async () => {
    const app = await mellon.admin.createTenant();
    await app.signUp();
    await expect(
      call(routes.updateApplication, { appId: app.id, rpId: 'example.com' }),
    ).rejects.toMatchObject({
      status: 409,
      code: 'rp_id_fixed',
    });
    expect((await call(routes.updateApplication, { appId: app.id, rpId: 'localhost' })).data.rpIdFixed).toBe(
      true,
    );
  });

  it('never end up with a passkey under another RP ID, when the first sign-up races a change', async () => {
    for (let round = 0; round < 15; round++) {
      const app = await mellon.admin.createTenant();
      const { session_id, challenge } = await app.browser(routes.startSignUp, {});
      const outcomes = await outcomesOf([
        app.browser(routes.finishSignUp, { session_id, credential: app.newPasskey().attest(challenge) }),
        call(routes.updateApplication, { appId: app.id, rpId: 'example.com' }),
      ]);
      expect(outcomes.ok).toBe(1);
    }
  });

  it('lose no change when several are made at once', async () => {
    const app = await mellon.admin.createTenant();
    const keys = await Promise.all(times(6, () => call(routes.issueSecretKey, { appId: app.id })));
    for (const { data } of keys) {
      const backend = Object.assign(app, { secretKey: data.plaintext });
      await expect(backend.backend(routes.revokeSession, { session_id: 'none' })).rejects.toMatchObject({
        status: 404,
      });
    }
  });
});
