import { describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { decodeJwt } from 'jose';
import { signInCode } from './support/accounts.js';
import { rawAdmin, refusal, tokenOf } from './support/admin.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { outcomesOf, times } from './support/outcomes.js';
import { startQr } from './support/qr.js';

const mellon = useMellon(withoutKafka);
const call = (route, input) => mellon.admin.call(route, input);
const claims = 'https://trymellon.dev/claims';

async function tenant(options?) {
  const app = await mellon.admin.createTenant(options);
  const appId = app.id;
  const { passkey, user } = await app.signUp();
  const userId = user.user_id;
  return {
    ...{ app, appId, userId, passkey },
    token: () => tokenOf(app, passkey),
    async role(slug, ...permissions) {
      await call(routes.createRole, { appId, name: slug });
      await outcomesOf(
        permissions.map((each) => call(routes.createPermission, { appId, name: 'P', slug: each })),
      );
      if (permissions.length > 0)
        await call(routes.addRolePermissions, { appId, roleId: slug, permissionIds: permissions });
    },
    assign: (...roleIds) => call(routes.assignRoles, { userId, roleIds, applicationId: appId }),
    define: (name, claimType, more = {}) => call(routes.createClaim, { appId, name, claimType, ...more }),
    set: (claimId, value) => call(routes.setUserClaim, { appId, userId, claimId, value }),
  };
}

describe('roles', () => {
  it("are in a token with their permissions, by every way in, and only in their own application's", async () => {
    const { app, userId, passkey, role, assign, token } = await tenant();
    const neighbour = await mellon.admin.createTenant({ organizationId: app.organizationId });
    await role('editor', 'posts:read', 'posts:write');
    await role('admin', 'posts:read', 'users:read');
    await assign('editor', 'admin');

    const qr = await startQr(app);
    await qr.approve(passkey);
    const byMail = await app.browser(routes.verifyEmailCode, {
      user_id: userId,
      code: await signInCode(mellon, app, userId),
    });
    for (const payload of [
      await token(),
      decodeJwt((await qr.status()).session_token),
      decodeJwt(byMail.session_token),
    ])
      expect(payload).toMatchObject({
        role: 'admin',
        roles: ['admin', 'editor'],
        permissions: ['posts:read', 'posts:write', 'users:read'],
      });
    expect(await tokenOf(neighbour, passkey)).toMatchObject({ roles: [], permissions: [] });
    await expect(
      call(routes.assignRoles, { userId, roleIds: ['admin'], applicationId: neighbour.id }),
    ).rejects.toMatchObject({ status: 404 });
  });

  it('and permissions that are in use are deleted only by force, and then leave tokens', async () => {
    const { appId, userId, role, assign, token } = await tenant();
    await role('editor', 'read', 'write');
    await role('guest');
    await assign('editor', 'guest');
    await call(routes.removeRoles, { userId, roleIds: ['guest'] });

    await expect(call(routes.deletePermission, { appId, permissionId: 'write' })).rejects.toMatchObject({
      status: 409,
      code: 'in_use',
    });
    await call(routes.deletePermission, { appId, permissionId: 'write', force: true });
    expect(await token()).toMatchObject({ roles: ['editor'], permissions: ['read'] });

    await expect(call(routes.deleteRole, { appId, roleId: 'editor' })).rejects.toMatchObject({
      code: 'in_use',
    });
    await call(routes.deleteRole, { appId, roleId: 'editor', force: true });
    await role('editor');
    expect((await token()).roles).toEqual([]);
    expect((await call(routes.listUserRoles, { userId })).data).toEqual([]);
  });

  it('never share a slug', async () => {
    const { appId } = await tenant();
    expect(await outcomesOf(times(4, () => call(routes.createRole, { appId, name: 'Same' })))).toEqual({
      ok: 1,
      slug_taken: 3,
    });
  });
});

describe('claims', () => {
  it('of every type reach the token, under a name that the application can set', async () => {
    const { appId, userId, define, set, token } = await tenant();
    const values = {
      string: 'Zoë',
      number: 4.5,
      boolean: false,
      'string[]': ['a', 'b'],
      json: { tier: ['pro'] },
    };
    const named = Object.entries(values).map(([type, value], index) => [`claim-${index}`, value, type]);
    for (const [name, value, type] of named) await define(name, type).then(() => set(name, value));
    await define('hidden', 'string', { includeInAccessToken: false }).then(() => set('hidden', 'x'));
    expect((await token())[claims]).toEqual(Object.fromEntries(named));

    await call(routes.updateOrganizationUser, { userId, email: 'zoe@example.com', givenName: 'Zoë' });
    expect(await token()).not.toHaveProperty('email');
    await call(routes.updateApplication, {
      appId,
      claimsNamespace: 'https://acme.example/claims',
      profileClaims: true,
    });
    await call(routes.removeUserClaim, { appId, userId, claimId: 'claim-0' });
    await call(routes.deleteClaim, { appId, claimId: 'claim-1' });
    const payload = await token();
    expect(payload['https://acme.example/claims']).toEqual(Object.fromEntries(named.slice(2)));
    expect(payload).toMatchObject({ email: 'zoe@example.com', email_verified: false, given_name: 'Zoë' });
  });

  it('can be defined as the reference spells it, and not under a reserved name', async () => {
    const { appId, define, set } = await tenant();
    const body = {
      name: 'department',
      claim_type: 'string',
      validation_rules: { required: true, enum: ['Sales'] },
    };
    expect((await rawAdmin(mellon, 'POST', `/applications/${appId}/claims`, { body })).status).toBe(201);
    await expect(set('department', 'Legal')).rejects.toMatchObject(
      refusal('validation_error', /one of Sales/),
    );
    for (const name of ['sub', 'Roles', 'org_id', '__proto__'])
      await expect(define(name, 'string')).rejects.toMatchObject({ status: 400 });
  });

  it('are set by the browser only where the definition allows, by its rules, and for that token alone', async () => {
    const { app, passkey, define, set, token } = await tenant();
    await define('theme', 'string', { clientSettable: true, validationRules: { enum: ['light', 'dark'] } });
    await define('role', 'string').then(() => set('role', 'member'));
    const signInWith = async (custom_claims) => {
      const { session_id, challenge } = await app.browser(routes.startSignIn, {});
      return decodeJwt(
        (
          await app.browser(routes.finishSignIn, {
            session_id,
            credential: passkey.assert(challenge),
            custom_claims,
          })
        ).session_token,
      );
    };

    expect((await signInWith({ theme: 'dark' }))[claims]).toEqual({ role: 'member', theme: 'dark' });
    await expect(signInWith({ role: 'admin' })).rejects.toMatchObject({
      code: 'session_custom_claim_not_whitelisted',
    });
    await expect(signInWith({ theme: 'neon' })).rejects.toMatchObject({ code: 'validation_error' });
    expect((await token())[claims]).toEqual({ role: 'member' });
  });
});

describe("a token's size", () => {
  const slugs = (prefix, count) => times(count, (index) => `${prefix}${index}`.padEnd(97, 'x'));

  it('is enforced when a value is set, and a token at the limit still works', async () => {
    const { app, passkey, role, assign, define, set } = await tenant();
    for (const name of ['a', 'b']) await define(name, 'string');
    await set('a', 'x'.repeat(2030));
    await expect(set('b', 'x'.repeat(20))).rejects.toMatchObject(refusal('token_too_large', /2048/));
    await role('large', ...slugs('a', 30));
    await role('small', ...slugs('b', 2));
    await assign('large');
    await expect(assign('small')).rejects.toMatchObject(refusal('token_too_large', /3072/));

    const { session_token } = await app.signIn(passkey);
    expect(session_token.length).toBeGreaterThan(7000);
    expect(session_token.length).toBeLessThan(8400);
    expect((await app.validate(session_token)).valid).toBe(true);
  });

  it('is enforced when a role grows, even as somebody is given it', async () => {
    for (let round = 0; round < 3; round++) {
      const { appId, role, assign } = await tenant();
      await role('first', ...slugs('a', 20));
      await role('second');
      await role('unheld', ...slugs('b', 20));
      await assign('first');
      const growing = call(routes.addRolePermissions, {
        appId,
        roleId: 'second',
        permissionIds: slugs('b', 20),
      });
      expect(await outcomesOf([growing, assign('second')])).toEqual({ ok: 1, token_too_large: 1 });
    }
  });
});
