import { randomUUID } from 'node:crypto';
import { describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { enroll, signInCode } from './support/accounts.js';
import { adminWith, rawAdmin } from './support/admin.js';
import { addAgent, ask } from './support/ciba.js';
import { cliOutput } from './support/cli.js';
import { everyTable } from './support/every-table.js';
import { useMellon } from './support/in-process.js';
import { linkIn, oidcTenant, Visitor } from './support/oidc.js';
import { times } from './support/outcomes.js';
import { produce } from './support/produce.js';
import { askForAddress, changeAddress } from './support/own-address.js';
import { startQr } from './support/qr.js';
import { startReceiver } from './support/receiver.js';
import { subscribe } from './support/subscriber.js';

const mellon = useMellon({ MELLON_TRUSTED_PROXIES: '127.0.0.1' });
const call = (route, input) => mellon.admin.call(route, input);

let people = 0;

/** Somebody who has done everything. Each thing that is theirs holds `mark`. */
async function livedIn(app) {
  const mark = `mark${randomUUID().slice(0, 8)}`;
  const address = `203.0.113.${100 + ++people}`;
  const from = { 'x-forwarded-for': address, 'user-agent': `${mark}-browser` };
  const theirs = Object.assign(Object.create(app), {
    browser: (route, input, headers) => app.browser(route, input, { ...headers, ...from }),
  });
  const [orgId, appId] = [app.organizationId, app.id];

  const { passkey, user } = await theirs.signUp(`${mark}-id`);
  const userId = user.user_id;
  await call(routes.updateOrganizationUser, {
    userId,
    email: `${mark}@example.com`,
    emailVerified: true,
    givenName: `${mark}-name`,
  });
  await call(routes.renamePasskeyOfUser, { userId, passkeyId: passkey.id, name: `${mark}-phone` });
  await call(routes.setUserClaim, { appId, userId, claimId: 'note', value: `${mark}-claim` });
  await call(routes.assignRoles, { userId, roleIds: ['member'] });
  // One invitation is to the address that they later give up, and one to the address that they have in the end.
  const ofCompany = { orgId, companyId: 'globex' };
  await call(routes.inviteToCompany, { ...ofCompany, email: `${mark}@example.com` });
  const invitation = await mellon.mail.received(`${mark}@example.com`);
  await (await new Visitor(mellon.url).open(linkIn(invitation))).submit();
  await call(routes.putMember, { ...ofCompany, userId, roleIds: ['member'], admin: true });
  for (const groupId of ['staff', 'globex:finance'])
    await call(routes.addGroupMember, { orgId, groupId, userId });
  await call(routes.changeUserStatus, { userId, action: 'lock', reason: `${mark}-reason` });
  await call(routes.changeUserStatus, { userId, action: 'unlock' });
  await theirs.signIn(passkey, { userVerified: false }).catch(() => undefined);
  await app.backend(routes.startAuthBridge, { external_user_id: `${mark}-id` });
  const qr = await startQr(theirs);
  await qr.approve(passkey);
  await qr.status();
  await theirs.browser(routes.verifyEmailCode, {
    user_id: userId,
    code: await signInCode(mellon, app, userId),
  });
  await enroll(
    theirs,
    await app.backend(routes.issueTicket, { external_user_id: `${mark}-id`, vouched: true }),
  );
  const issuer = await oidcTenant(mellon, { app });
  const request = {
    binding_message: `${mark}-message`,
    authorization_details: JSON.stringify([{ type: `${mark}-details` }]),
  };
  await ask(mellon, issuer, await addAgent(issuer), { userId }, request);
  const { session_token } = await theirs.signIn(passkey);
  await changeAddress(mellon, session_token, `${mark}@example.com`, `${mark}-new@example.com`);
  await askForAddress(mellon, session_token, `${mark}-pending@example.com`);
  await call(routes.inviteToCompany, { orgId, companyId: 'initech', email: `${mark}-new@example.com` });
  return {
    mark,
    orgId,
    userId,
    passkey,
    session_token,
    qr,
    traces: new RegExp([mark, `${address.replaceAll('.', '\\.')}\\b`, passkey.id].join('|')),
  };
}

async function tenant(receiver) {
  const app = await mellon.admin.createTenant();
  await call(routes.updateOrganization, { orgId: app.organizationId, publishClientDetails: true });
  await call(routes.createRole, { appId: app.id, name: 'Member' });
  await call(routes.createClaim, { appId: app.id, name: 'note', claimType: 'string' });
  const orgId = app.organizationId;
  for (const name of ['Globex', 'Initech']) await call(routes.createCompany, { orgId, name });
  await call(routes.createGroup, { orgId, name: 'Staff' });
  await call(routes.createGroup, { orgId, name: 'Finance', company: 'globex', roleIds: ['member'] });
  await app.backend(routes.createWebhookEndpoint, { url: receiver.url });
  return app;
}

const echoing = () => startReceiver(({ body }) => [200, {}, body.subarray(-400)]);

async function quiet(receiver) {
  const waiting =
    'select from notifier.deliveries d join notifier.endpoints e on e.id = endpoint_id where url = $1 and due_at is not null';
  await eventually('every delivery', async () => (await mellon.query(waiting, [receiver.url])).length === 0);
}

const leavesNoTrace = (traces) =>
  eventually(
    'every service to erase',
    async () => {
      const trace = traces.exec(await everyTable(mellon));
      if (trace) throw new Error(trace.input.slice(Math.max(0, trace.index - 300), trace.index + 100));
      return true;
    },
    20_000,
  );

it("a person's export holds all that is theirs, and nothing of anybody else's", async () => {
  await using receiver = await startReceiver();
  const app = await tenant(receiver);
  const [person, other] = [await livedIn(app), await livedIn(app)];
  const text = JSON.stringify(await app.backend(routes.exportUserData, { user: `${person.mark}-id` }));
  for (const part of [
    '-id',
    '@example.com',
    '-new@',
    '-pending@',
    '-name',
    '-phone',
    '-claim',
    '-reason',
    '-browser',
    '-message',
    '-details',
  ])
    expect(text).toContain(person.mark + part);
  for (const slug of ['member', 'globex', 'staff', 'finance']) expect(text).toContain(`"slug":"${slug}"`);
  expect(text).not.toMatch(other.traces);
});

describe('a purge', () => {
  it('leaves nothing of the person in any table, even after a late event, and a rebuild still works', async () => {
    await using receiver = await echoing();
    await using kafka = await subscribe(mellon.environment, 'identity');
    const app = await tenant(receiver);
    const [person, bystander] = [await livedIn(app), await livedIn(app)];
    const { orgId, userId } = person;
    await quiet(receiver);
    expect(await everyTable(mellon)).toMatch(person.traces);

    const path = `/organizations/${orgId}/users/${userId}/purge`;
    expect((await rawAdmin(mellon, 'POST', path)).status).toBe(400);
    expect((await rawAdmin(mellon, 'POST', path, { headers: { 'x-confirm-purge': 'true' } })).status).toBe(
      200,
    );
    expect((await receiver.received('user.purged')).json.data.user_id).toBe(userId);
    await quiet(receiver);
    await leavesNoTrace(person.traces);

    const late = { ...(await kafka.heard('auth.registered', { user_id: userId })), id: randomUUID() };
    await produce(mellon.environment, userId, late);
    await eventually('the late event', () => receiver.requests.some(({ json }) => json.id === late.id));
    await expect(person.qr.status()).rejects.toMatchObject({ status: 404 });
    await mellon.query('delete from identity.users');
    await cliOutput(['events', 'rebuild'], mellon.environment);
    expect(await everyTable(mellon)).not.toMatch(person.traces);

    await expect(app.validate(person.session_token)).rejects.toMatchObject({ status: 401 });
    expect((await app.signIn(bystander.passkey)).user.external_user_id).toBe(`${bystander.mark}-id`);
    expect((await call(routes.listAudit, { user: userId, event: 'auth.registered' })).total).toBe(1);
    await app.signUp(`${person.mark}-id`);
  });

  it('reaches a user who was deleted earlier, and an administrator with their tokens', async () => {
    await using receiver = await startReceiver();
    const app = await tenant(receiver);
    const [deleted, boss] = [await livedIn(app), await livedIn(app)];
    await app.backend(routes.deleteUser, { user: deleted.userId });
    await app.backend(routes.deleteUser, { user: deleted.userId, purge: true });

    await call(routes.setAdminRoles, { userId: boss.userId, roles: ['auditor'] });
    await adminWith(mellon, { name: `${boss.mark}-laptop`, organizationId: boss.orgId, userId: boss.userId });
    await call(routes.purgeUser, { userId: boss.userId, confirmPurge: true });
    for (const { traces } of [deleted, boss]) await leavesNoTrace(traces);
  });

  it('among sign-ins and guesses leaves a log that replays', async () => {
    const app = await mellon.admin.createTenant();
    for (let round = 0; round < 5; round++) {
      const { passkey, user } = await app.signUp();
      await signInCode(mellon, app, user.user_id);
      const racing = Promise.allSettled(
        times(8, (index) =>
          index % 2
            ? app.signIn(passkey)
            : app.browser(routes.verifyEmailCode, { user_id: user.user_id, code: 'wrong' }),
        ),
      );
      await eventually('the purge', () =>
        call(routes.purgeUser, { userId: user.user_id, confirmPurge: true }),
      );
      expect((await racing).filter(({ reason }) => reason?.status === 500)).toEqual([]);
    }
    expect(await cliOutput(['events', 'verify'], mellon.environment)).not.toContain('differ');
  });
});

it('deleting an organization erases it in every service, keeps its slug, and spares the others', async () => {
  await using receiver = await startReceiver();
  const [app, neighbour] = [await tenant(receiver), await tenant(receiver)];
  const [person, bystander] = [await livedIn(app), await livedIn(neighbour)];
  const orgId = app.organizationId;
  const { slug } = (await call(routes.getOrganization, { orgId })).data;
  const { id: companyId } = (await call(routes.getCompany, { orgId, companyId: 'globex' })).data;
  const { id: groupId } = (await call(routes.getGroup, { orgId, groupId: 'staff' })).data;
  await call(routes.createClient, {
    applicationId: app.id,
    clientName: 'Client',
    clientType: 'confidential',
    grantTypes: ['client_credentials'],
  });

  expect(
    (await call(routes.deleteOrganization, { orgId, 'dry-run': true })).data.cascadeCounts,
  ).toMatchObject({ applications: 1, clients: 2, users: 1, roles: 1 });
  await app.validate(person.session_token);
  await call(routes.updateOrganization, { orgId, contactEmail: `${person.mark}@work.example` });
  await call(routes.deleteOrganization, { orgId });
  await expect(app.validate(person.session_token)).rejects.toMatchObject({ status: 401 });

  await leavesNoTrace(
    new RegExp([person.traces.source, person.userId, app.id, companyId, groupId].join('|')),
  );
  await expect(call(routes.getOrganization, { orgId })).rejects.toMatchObject({ status: 404 });
  await expect(call(routes.createOrganization, { name: 'Again', slug })).rejects.toMatchObject({
    code: 'slug_taken',
  });
  expect((await call(routes.listAudit, { event: 'organization.deleted' })).data).toMatchObject([
    { targetId: orgId },
  ]);
  expect((await neighbour.validate(bystander.session_token)).valid).toBe(true);
});
