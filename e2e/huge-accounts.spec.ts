import { afterAll, beforeAll, beforeEach, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute, eventually } from '@mellon/testing';
import { enroll, newAddress, signInCode } from './support/accounts.js';
import { adminWith } from './support/admin.js';
import { auditOf } from './support/audit.js';
import { copySession, holdSweep, sessionIdOf } from './support/crowd.js';
import { everyTable } from './support/every-table.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { somebodyWaits, transaction } from './support/locks.js';
import { errorOf, oidcTenant, password } from './support/oidc.js';

const mellon = useMellon(withoutKafka);
const call = (route, input) => mellon.admin.call(route, input);
const own = ({ session_token }, route, input = {}) => callRoute(mellon.url, route, input, session_token);
const countOf = async (rows, ...values) =>
  (await mellon.query(`select count(*)::int from ${rows}`, values))[0].count;
const isLive = (app, { session_token }) =>
  app.validate(session_token).then(
    () => true,
    (error) => (error.status === 401 ? false : Promise.reject(error)),
  );
const swept = () =>
  eventually('the sweep', async () => (await countOf('identity.session_cut_offs')) === 0, 30_000);

describe('a user with 50,000 sessions', () => {
  let app, first, userId, held;
  const ended = () => countOf('identity.sessions where user_id = $1 and ended_at is not null', userId);
  const open = async () => (await call(routes.listSessions, { userId, activeOnly: true, limit: 5 })).data;

  beforeAll(async () => {
    app = await mellon.admin.createTenant();
    first = await app.signUp();
    userId = first.user.user_id;
    held = await holdSweep(mellon);
    await copySession(mellon, sessionIdOf(first), 49_999);
  }, 60_000);

  // The sweep is held, so all but the newest sessions come back without the cut-off, and serve the next test.
  let endedBefore;
  beforeEach(async () => {
    await mellon.query('delete from identity.session_cut_offs');
    expect(await isLive(app, first)).toBe(true);
    endedBefore = await ended();
  });
  const expectCutOff = async () => {
    expect(await isLive(app, first)).toBe(false);
    expect((await ended()) - endedBefore).toBeLessThanOrEqual(100);
    expect(await countOf('identity.session_cut_offs where user_id = $1', userId)).toBe(1);
  };

  afterAll(async () => {
    await using _ = held;
    await mellon.query(`
      with copies as (delete from identity.events where stream_id in (
        select stream_id from identity.events where request_id = 'crowd') returning stream_id)
      delete from identity.sessions where id in (table copies)`);
  });

  it('is signed out everywhere, and told how often', async () => {
    expect(await call(routes.endUserSessions, { userId })).toEqual({ revoked: 50_000 });
    await expectCutOff();
    expect(await call(routes.endUserSessions, { userId })).toEqual({ revoked: 0 });
  });

  it('is suspended, and has none of them back afterwards', async () => {
    await call(routes.changeUserStatus, { userId, action: 'suspend' });
    await call(routes.changeUserStatus, { userId, action: 'unsuspend' });
    await expectCutOff();
    const later = await app.signIn(first.passkey);
    expect((await open()).map(({ sessionId }) => sessionId)).toEqual([sessionIdOf(later)]);
  });

  it('changes their password from the oldest, and keeps only that one', async () => {
    await own(first, routes.setOwnPassword, { password });
    expect((await ended()) - endedBefore).toBeLessThanOrEqual(100);
    expect((await own(first, routes.listOwnSessions)).sessions).toMatchObject([{ current: true }]);
  });

  it('is exported with the newest, and the export says so', async () => {
    const { sessions, truncated } = await app.backend(routes.exportUserData, { user: userId });
    expect([sessions.length, truncated]).toEqual([10_000, ['sessions']]);
  });

  it('recovers, and has only the session that this opens', async () => {
    const recovered = await enroll(app, await app.backend(routes.issueRecoveryLink, { user: userId }));
    await expectCutOff();
    expect(await isLive(app, recovered)).toBe(true);
    expect(await open()).toHaveLength(1);
  });

  it('is purged', async () => {
    await call(routes.purgeUser, { userId, confirmPurge: true });
    await expectCutOff();
    expect(await countOf('identity.purges where user_id = $1', userId)).toBe(1);
    await expect(call(routes.getOrganizationUser, { userId })).rejects.toMatchObject({ status: 404 });
  });
});

describe('a cut-off', () => {
  it('ends only the kinds of session that it should, and the sweep publishes each of them once', async () => {
    const tenant = await oidcTenant(mellon);
    const { app } = tenant;
    const { userId } = await tenant.addPerson();
    const byMail = await app.browser(routes.verifyEmailCode, {
      user_id: userId,
      code: await signInCode(mellon, app, userId),
    });
    const addPasskey = async () =>
      enroll(app, await app.backend(routes.issueTicket, { external_user_id: userId }));
    const [lost, kept] = [await addPasskey(), await addPasskey()];
    await copySession(mellon, sessionIdOf(lost), 350);
    await copySession(mellon, sessionIdOf(kept), 150);
    const standing = () => Promise.all([byMail, lost, kept].map((each) => isLive(app, each)));

    {
      await using _ = await holdSweep(mellon);
      await app.backend(routes.revokeUserPasskey, { user: userId, passkey: lost.passkey.id });
      expect(await standing()).toEqual([true, false, true]);
      await own(kept, routes.useEmailFactor);
      expect(await standing()).toEqual([false, false, true]);
      expect(await countOf('identity.session_cut_offs where user_id = $1', userId)).toBe(2);
    }
    await swept();
    expect(await standing()).toEqual([false, false, true]);
    const revoked = await auditOf(mellon, userId, 'session.revoked');
    expect(new Set(revoked.map(({ session_id }) => session_id)).size).toBe(revoked.length);
    expect(revoked).toHaveLength(352);
    expect(
      (await call(routes.listAudit, { user: userId, event: 'session.revoked' })).data,
    ).not.toContainEqual(expect.objectContaining({ actorType: 'system' }));
  });

  it('is swept only while no command holds its user', async () => {
    const app = await mellon.admin.createTenant();
    const ana = await app.signUp();
    const userId = ana.user.user_id;
    await copySession(mellon, sessionIdOf(ana), 150);
    await using command = await transaction(mellon);
    {
      await using _ = await holdSweep(mellon);
      await call(routes.endUserSessions, { userId });
      await command.query('select from identity.users where id = $1 for no key update', [userId]);
    }
    await somebodyWaits(mellon, command);
    expect(await countOf('identity.sessions where user_id = $1 and ended_at is null', userId)).toBe(51);
    await command.query('rollback');
    await swept();
  });

  it('reaches refresh tokens, the browser, and a single sign-on that waits for it', async () => {
    const tenant = await oidcTenant(mellon);
    const [web, wiki] = [await tenant.addClient(), await tenant.addClient()];
    const ana = await tenant.addPasskeyHolder();
    const visitor = await (await web.visit()).usePasskey(ana.passkey);
    const tokens = await visitor.tokens();
    await copySession(mellon, sessionIdOf(ana), 150);
    await using _ = await holdSweep(mellon);

    // The command holds the user's lock and cannot commit, while the sign-on, already allowed, comes to wait for it.
    await using race = await transaction(mellon);
    await race.query('lock table identity.audit_entries in share mode');
    const ending = call(routes.endUserSessions, { userId: ana.userId });
    const processID = await somebodyWaits(mellon, race, '%identity.events%');
    const arrival = wiki.visit({}, visitor);
    await somebodyWaits(mellon, { processID });
    await race.query('rollback');

    expect(await ending).toEqual({ revoked: 152 });
    expect((await arrival).page).toBe('login');
    expect(await errorOf(web.refresh(tokens))).toBe('invalid_grant');
    expect((await web.visit({}, visitor)).page).toBe('login');
  });
});

it('a purge of more than one batch goes on after a restart, and says last that it is done', async () => {
  const app = await mellon.admin.createTenant();
  const ana = await app.signUp('ana-of-many-sessions');
  const userId = ana.user.user_id;
  await copySession(mellon, sessionIdOf(ana), 600);
  await eventually('the feed', () => countOf('notifier.feed where subject_id = $1', userId));
  await mellon.query(
    `with entries as (
       insert into identity.audit_entries
       select created_at, gen_random_uuid(), event_type, organization_id, application_id, actor_type, actor_id, target_type,
         target_id, ip_address, user_agent, request_id, description, metadata
       from identity.audit_entries, generate_series(1, 2100) where target_id = $1::text and event_type = 'auth.registered'),
     acts as (
       insert into identity.audit_entries
       select now(), gen_random_uuid(), 'application.updated', $2, null, 'administrator', $1::text, 'organization',
         $2::uuid::text, null, 'ana-of-many-acts', 'crowd', null, '{}' from generate_series(1, 2100)),
     tokens as (
       insert into identity.refresh_tokens
       select 'ana-of-many-tokens' || n, $2, $3, '{}', null, 'infinity' from generate_series(1, 5100) as n)
     insert into notifier.feed
     select -n, gen_random_uuid(), organization_id, audience_id, subject_id, received_at, event
     from (select * from notifier.feed where subject_id = $1::text::uuid limit 1) as one, generate_series(1, 2100) as n`,
    [userId, app.organizationId, sessionIdOf(ana)],
  );
  const events = mellon.listen('identity');

  {
    await using _ = await holdSweep(mellon);
    const first = await call(routes.purgeUser, { userId, confirmPurge: true });
    mellon.clock.advance(1);
    expect(await call(routes.purgeUser, { userId, confirmPurge: true })).toEqual(first);
    await mellon.restart();
  }
  await events.heard('user.purged', { user_id: userId });
  await eventually('every service to erase', async () => !(await everyTable(mellon)).includes('ana-of-many'));

  const [last] = (await call(routes.listAudit, { user: userId })).data;
  expect(last).toMatchObject({ eventType: 'user.purged', actorType: 'admin_token' });
  expect(await auditOf(mellon, userId, 'session.revoked')).toHaveLength(601);
  expect(await countOf('identity.events where user_id = $1', userId)).toBe(1);
}, 60_000);

it('a user makes 100 changes of one kind in a day, which leaves them the other kinds', async () => {
  const app = await mellon.admin.createTenant();
  const ana = await app.signUp();
  const rename = (given_name) => own(ana, routes.updateMe, { given_name });
  await rename('Ana');
  await mellon.query(
    `insert into identity.events
     select stream_id, version + n, stream_type, type, schema_version, organization_id, user_id, actor, request_id, occurred_at, data, personal
     from identity.events, generate_series(1, 98) as n where stream_id = $1 and type = 'user.profile_changed'`,
    [ana.user.user_id],
  );
  await rename('Anna');
  await expect(rename('Anne')).rejects.toMatchObject({ status: 429, code: 'rate_limit_exceeded' });
  expect((await own(ana, routes.getMe)).given_name).toBe('Anna');
  await own(ana, routes.setOwnPassword, { password });
  await call(routes.updateOrganizationUser, { userId: ana.user.user_id, givenName: 'Ann' });

  mellon.clock.advance(86_400);
  await own(await app.signIn(ana.passkey), routes.updateMe, { given_name: 'Anne' });
});

it('whoever has used up a day of changes cannot keep the owner from removing a password or a factor', async () => {
  const app = await mellon.admin.createTenant();
  const ana = await app.signUp();
  const userId = ana.user.user_id;
  await app.backend(routes.updateUser, { user: userId, email: newAddress() });
  const setBoth = async () => {
    await own(ana, routes.setOwnPassword, { password });
    await own(ana, routes.useEmailFactor);
  };
  const removeBoth = async () => {
    await own(ana, routes.removeOwnPassword);
    await own(ana, routes.removeOwnFactor);
  };
  await setBoth();
  await removeBoth();
  await setBoth();
  // The stream ends with two removals and two additions, which are repeated.
  await mellon.query(
    `insert into identity.events
       select stream_id, version + 4 * n, stream_type, type, schema_version, organization_id, user_id, actor, request_id, occurred_at, data, personal
       from (select * from identity.events where stream_id = $1 order by version desc limit 4) as last, generate_series(1, 100) as n`,
    [userId],
  );

  await removeBoth();
  await expect(own(ana, routes.setOwnPassword, { password })).rejects.toMatchObject({ status: 429 });
});

it('an organization has 1,000 live admin tokens at most', async () => {
  const { organizationId } = await mellon.admin.createTenant();
  await mellon.query(
    `insert into identity.admin_tokens (id, organization_id, name, roles, permissions, created_at)
     select gen_random_uuid(), $1, 'crowd', '{}', '{}', now() from generate_series(1, 999)`,
    [organizationId],
  );
  const issue = () => adminWith(mellon, { organizationId, roles: ['auditor'] });
  await issue();
  await expect(issue()).rejects.toMatchObject({ code: 'limit_reached' });
  await mellon.query(`delete from identity.admin_tokens where name = 'crowd'`);
});

it('a statement timeout says that it is one', async () => {
  const { orgId, userId } = await (await oidcTenant(mellon)).addPerson();
  await using blocker = await transaction(mellon);
  await blocker.query('select from identity.users where id = $1 for update', [userId]);
  const suspension = call(routes.changeUserStatus, { orgId, userId, action: 'suspend' }).catch(
    (error) => error,
  );
  // PostgreSQL carries out a timeout as a cancellation, with the same code.
  await mellon.query('select pg_cancel_backend($1)', [await somebodyWaits(mellon, blocker)]);
  expect(await suspension).toMatchObject({
    status: 503,
    message: expect.stringContaining('statement timeout'),
  });
});
