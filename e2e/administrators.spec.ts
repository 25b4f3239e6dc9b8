import { describe, expect, it } from '@jest/globals';
import { operators, routes } from '@mellon/contracts';
import { callRoute, Tenant } from '@mellon/testing';
import { enroll, newAddress } from './support/accounts.js';
import { adminWith, refusal } from './support/admin.js';
import { cliOutput } from './support/cli.js';
import { useMellon, withoutKafka } from './support/in-process.js';

const mellon = useMellon(withoutKafka);
const call = (route, input) => mellon.admin.call(route, input);

async function administrator(roles, app?) {
  app ??= await mellon.admin.createTenant();
  const signedUp = await app.signUp();
  const named = { orgId: app.organizationId, userId: signedUp.user.user_id };
  await call(routes.setAdminRoles, { ...named, roles });
  return { app, named, ...signedUp };
}

describe('an admin token', () => {
  it('can hand on only what it holds, for no longer, and nowhere else', async () => {
    const [app, other] = [await mellon.admin.createTenant(), await mellon.admin.createTenant()];
    const expiresAt = new Date(mellon.clock.now().getTime() + 3_600_000).toISOString();
    const lesser = await adminWith(mellon, {
      organizationId: app.organizationId,
      permissions: ['access:grant', 'user:read'],
      expiresAt,
    });
    const issue = (grant) =>
      lesser.call(routes.issueAdminToken, { name: 'child', permissions: ['user:read'], ...grant });

    expect((await issue({})).data).toMatchObject({
      organizationId: app.organizationId,
      expiresAt,
      issuedBy: lesser.id,
    });
    await expect(issue({ roles: ['support'] })).rejects.toMatchObject(refusal('forbidden', /session:revoke/));
    await expect(issue({ expiresAt: '2099-01-01' })).rejects.toMatchObject(refusal('forbidden', /outlast/));
    for (const organizationId of [other.organizationId, operators.slug])
      await expect(issue({ organizationId })).rejects.toMatchObject({ code: 'organization_not_found' });
    const { user } = await app.signUp();
    await expect(
      lesser.call(routes.setAdminRoles, { userId: user.user_id, roles: ['super-admin'] }),
    ).rejects.toMatchObject({ code: 'forbidden' });
  });

  it('stops when it is revoked or expires, and a lesser one cannot revoke it', async () => {
    const [revoked, lesser] = [
      await adminWith(mellon, { roles: ['auditor'] }),
      await adminWith(mellon, { permissions: ['access:revoke'] }),
    ];
    const expiring = await adminWith(mellon, {
      roles: ['auditor'],
      expiresAt: new Date(mellon.clock.now().getTime() + 60_000).toISOString(),
    });
    for (const each of [revoked, expiring]) await each.call(routes.whoAmI, {});
    await expect(lesser.call(routes.revokeAdminToken, { tokenId: revoked.id })).rejects.toMatchObject({
      code: 'forbidden',
    });

    await call(routes.revokeAdminToken, { tokenId: revoked.id });
    mellon.clock.advance(66);
    for (const each of [revoked, expiring])
      await expect(each.call(routes.whoAmI, {})).rejects.toMatchObject({ status: 401 });
  });

  it('that is tied to an administrator follows their roles and their status', async () => {
    const { named } = await administrator(['user-admin']);
    const theirs = await adminWith(mellon, { organizationId: named.orgId, userId: named.userId });
    const permissions = async () => (await theirs.call(routes.whoAmI, {})).data.permissions;
    expect(await permissions()).toContain('user:recover');

    await call(routes.setAdminRoles, { ...named, roles: ['support'] });
    expect(await permissions()).toEqual(expect.not.arrayContaining(['user:recover', 'audit:read']));
    await call(routes.changeUserStatus, { ...named, action: 'suspend' });
    await expect(permissions()).rejects.toMatchObject({ status: 401 });
    await call(routes.changeUserStatus, { ...named, action: 'unsuspend' });
    await expect(permissions()).rejects.toMatchObject({ status: 401 });
  });

  it('passes its owner on to the tokens that it issues, and can take those with it', async () => {
    const { named } = await administrator(['super-admin']);
    const parent = await adminWith(mellon, { organizationId: named.orgId, userId: named.userId });
    const grandchild = await adminWith(
      mellon,
      { roles: ['auditor'] },
      await adminWith(mellon, { roles: ['super-admin'] }, parent),
    );
    expect((await grandchild.call(routes.whoAmI, {})).data.userId).toBe(named.userId);
    await call(routes.revokeAdminToken, { tokenId: parent.id, cascade: true });
    await expect(grandchild.call(routes.whoAmI, {})).rejects.toMatchObject({ status: 401 });
  });

  it('needs more than org:update to shorten the audit trail', async () => {
    const orgAdmin = await adminWith(mellon, { roles: ['org-admin'] });
    await expect(
      orgAdmin.call(routes.updateOrganization, { orgId: operators.slug, auditRetentionDays: 1 }),
    ).rejects.toMatchObject(refusal('forbidden', /audit:update/));
  });

  it('gets no secret key unless it can do all that one can', async () => {
    const { organizationId, id: appId } = await mellon.admin.createTenant();
    const appAdmin = await adminWith(mellon, { roles: ['app-admin'] });
    expect(
      (await appAdmin.call(routes.createApplication, { organizationId, name: 'Keyless' })).data.secretKey,
    ).toBeUndefined();
    await expect(appAdmin.call(routes.issueSecretKey, { appId })).rejects.toMatchObject(
      refusal('forbidden', /user:recover/),
    );
  });
});

it('support can shut a user out, and can neither recover an account nor change an address', async () => {
  const app = await mellon.admin.createTenant();
  const { user, passkey } = await app.signUp();
  const support = await adminWith(mellon, { roles: ['support'] });
  const userId = user.user_id;
  const attempts = [
    [routes.issueUserLink, { purpose: 'recovery' }],
    [routes.issueUserLink, { purpose: 'enrollment' }],
    [routes.mailRecoveryCode, { email: newAddress() }],
    [routes.updateOrganizationUser, { email: newAddress() }],
    [routes.verifyUserEmail, {}],
  ];
  for (const [route, input] of attempts)
    await expect(support.call(route, { userId, ...input })).rejects.toMatchObject({ code: 'forbidden' });

  await enroll(app, await app.backend(routes.issueTicket, { external_user_id: userId }));
  await support.call(routes.revokePasskeyOfUser, { userId, passkeyId: passkey.id });
  await expect(app.signIn(passkey)).rejects.toMatchObject({ code: 'credential_not_found' });
});

it("a tenant's own application must be validated by its id", async () => {
  const { organizationId } = await mellon.admin.createTenant();
  const app = await (
    await adminWith(mellon, { organizationId, roles: ['super-admin'] })
  ).createTenant({ organizationId });
  const { session_token } = await app.signUp();
  await expect(callRoute(mellon.url, routes.validateSession, {}, session_token)).rejects.toMatchObject({
    status: 401,
  });
  expect((await app.validate(session_token)).valid).toBe(true);
});

describe("an administrator's account", () => {
  it('is out of reach of /v1, of an import and of a lesser administrator', async () => {
    const app = await mellon.admin.createTenant();
    const earlierTicket = await app.backend(routes.issueTicket, { external_user_id: 'boss' });
    const { passkey } = await enroll(
      app,
      await app.backend(routes.issueTicket, { external_user_id: 'boss' }),
    );
    const named = { orgId: app.organizationId, userId: 'boss' };
    await call(routes.setAdminRoles, { ...named, roles: ['super-admin'] });
    await expect(enroll(app, earlierTicket)).rejects.toMatchObject({ code: 'ticket_expired' });

    const [user, email] = ['boss', newAddress()];
    const lesser = await adminWith(mellon, { roles: ['user-admin'] });
    const { session_token } = await app.signIn(passkey);
    const { slug } = (await call(routes.getOrganization, { orgId: named.orgId })).data;
    const attempts = [
      () => app.backend(routes.updateUser, { user, email }),
      () => app.backend(routes.deleteUser, { user }),
      () => app.backend(routes.issueTicket, { external_user_id: user }),
      () => app.backend(routes.startEnrollmentBridge, { external_user_id: user }),
      () => app.backend(routes.issueRecoveryLink, { user }),
      () => app.backend(routes.startRecovery, { external_id: user, email }),
      () => app.backend(routes.sendEmailCode, { user_id: user, email }),
      () => app.backend(routes.revokeUserPasskey, { user, passkey: passkey.id, force: 'true' }),
      () => callRoute(mellon.url, routes.startAddingPasskey, {}, session_token),
      () => lesser.call(routes.updateOrganizationUser, { ...named, email }),
      () => lesser.call(routes.issueUserLink, { ...named, purpose: 'recovery' }),
      () => lesser.call(routes.purgeUser, { ...named, confirmPurge: true }),
    ];
    for (const attempt of attempts) await expect(attempt()).rejects.toMatchObject({ code: 'forbidden' });
    const manifest = { version: '1.0', users: [{ organization_slug: slug, external_user_id: user, email }] };
    await expect(call(routes.importManifest, { mode: 'overwrite', manifest })).rejects.toMatchObject(
      refusal('validation_error', /administrator/),
    );

    expect((await call(routes.updateOrganizationUser, { ...named, email })).data.email).toBe(email);
  });

  it('is enrolled again from the server, which the audit trail records', async () => {
    const { named } = await administrator(['auditor']);
    await call(routes.changeUserStatus, { ...named, action: 'lock', reason: 'Lost laptop' });

    const { url } = JSON.parse(
      await cliOutput(['admin', 'recover', named.userId, '--org', named.orgId, '--json'], mellon.environment),
    );
    const ticket_id = url.split('ticket_id=')[1];
    const found = await callRoute(mellon.url, routes.describeTicket, { ticket_id }, '');
    for (const route of [routes.archiveApplication, routes.issueSecretKey])
      await expect(call(route, { appId: found.app_id })).rejects.toMatchObject({ code: 'forbidden' });
    await expect(
      call(routes.createApplication, { organizationId: named.orgId, name: 'Mellon admin' }),
    ).rejects.toMatchObject(refusal('validation_error', /reserved/));
    const page = new Tenant(mellon.url, {
      id: found.app_id,
      publishableKey: found.publishable_key,
      origin: mellon.url,
    });
    expect((await enroll(page, { ticket_id })).user_id).toBe(named.userId);
    expect((await call(routes.listPasskeysOfUser, named)).data).toHaveLength(1);
    expect(
      (await call(routes.userHistory, { ...named, event_type: 'user.recovered_from_server' })).data,
    ).toMatchObject([{ actorType: 'system' }]);
  });

  it("of the first super-admin cannot be shut out, nor can the operators' organization", async () => {
    const made = JSON.parse(
      await cliOutput(['init', '--new-token', '--email', 'Root@Example.com', '--json'], mellon.environment),
    );
    expect(made.enrollmentUrl).toContain('/enroll#');
    const named = { orgId: operators.slug, userId: 'root@example.com' };
    const attempts = [
      [routes.changeUserStatus, { ...named, action: 'suspend' }],
      [routes.purgeUser, { ...named, confirmPurge: true }],
      [routes.suspendOrganization, { orgId: operators.slug, action: 'suspend' }],
      [routes.deleteOrganization, { orgId: operators.slug }],
    ];
    for (const [route, input] of attempts)
      await expect(call(route, input)).rejects.toMatchObject({ code: 'forbidden' });
  });
});
