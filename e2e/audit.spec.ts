import { describe, expect, it } from '@jest/globals';
import { publicTopics, routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { signInCode } from './support/accounts.js';
import { adminWith, rawAdmin } from './support/admin.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { startQr } from './support/qr.js';

const mellon = useMellon({ ...withoutKafka, MELLON_TRUSTED_PROXIES: '127.0.0.1' });
const call = (route, input) => mellon.admin.call(route, input);
const entry = (query) =>
  eventually(JSON.stringify(query), async () => (await call(routes.listAudit, query)).data[0]);

describe('the audit trail', () => {
  it("has every service's events with actor, target and address, which no topic shows", async () => {
    const published = mellon.listen(...publicTopics);
    const app = await mellon.admin.createTenant();
    const org = app.organizationId;
    const { passkey, user } = await app.signUp('ana');
    const from = {
      'x-forwarded-for': '203.0.113.9',
      'user-agent': 'Telltale',
      'x-request-id': 'one-request',
    };
    const qr = await startQr(app, { headers: from });
    await expect(app.signIn(passkey, { userVerified: false })).rejects.toMatchObject({ status: 400 });
    await signInCode(mellon, app, 'ana');
    const admin = await adminWith(mellon, { roles: ['user-admin'] });
    await admin.call(routes.changeUserStatus, {
      userId: user.user_id,
      action: 'lock',
      reason: 'Reported stolen',
    });

    const ana = { targetType: 'user', targetId: user.user_id, userId: user.user_id };
    expect(await entry({ org, event: 'session.requested' })).toMatchObject({
      targetId: qr.session_id,
      ipAddress: '203.0.113.9',
      userAgent: 'Telltale',
    });
    expect(await entry({ org, event: 'auth.failed' })).toMatchObject({
      ...ana,
      actorType: 'visitor',
      ipAddress: '127.0.0.1',
      metadata: { reason: 'user_verification_required' },
    });
    expect(await entry({ org, user: 'ana', event: 'mail.' })).toMatchObject({
      ...ana,
      eventType: 'mail.sent',
      eventCategory: 'mail',
    });
    expect(await entry({ actor: admin.id, event: 'user.' })).toMatchObject({
      ...ana,
      eventType: 'user.locked',
      actorType: 'admin_token',
      description: 'Reported stolen',
      ipAddress: '127.0.0.1',
    });
    expect((await entry({ requestId: 'one-request' })).eventType).toBe('session.requested');
    await published.heard('user.locked');
    expect(JSON.stringify(published.events())).not.toMatch(/203\.0\.113\.9|Telltale|Reported stolen/);
  });

  it("shows a backend its own application's entries, and its users'", async () => {
    const app = await mellon.admin.createTenant();
    await (await mellon.admin.createTenant({ organizationId: app.organizationId })).signUp('next-door');
    await app.signUp('ana');
    const { logs } = await app.backend(routes.listAuditLogs, {});
    expect(logs.filter(({ event_type }) => event_type === 'auth.registered')).toMatchObject([
      { metadata: { external_user_id: 'ana' } },
    ]);
    expect(logs.filter(({ event_category }) => event_category === 'organization')).toEqual([]);
  });

  it('is exported whole, however long, and paged without a gap', async () => {
    const { organizationId } = await mellon.admin.createTenant();
    await mellon.query(
      `insert into identity.audit_entries
       select date_trunc('second', now()) - (n / 700) * interval '1 second', gen_random_uuid(), 'user.created', $1, null, 'system', null, 'user', gen_random_uuid(), null, null, 'r', null, '{}'
       from generate_series(1, 12000) n`,
      [organizationId],
    );
    const { data, total } = await (
      await rawAdmin(mellon, 'GET', `/export/audit?organizationId=${organizationId}`)
    ).json();
    expect(
      new Set(data.filter(({ event_type }) => event_type === 'user.created').map(({ id }) => id)).size,
    ).toBe(12_000);
    expect(total).toBe((await call(routes.listAudit, { org: organizationId })).total);
  });

  it("is kept for each organization's own time, and statistics outlast it", async () => {
    const [brief, usual, long] = [
      await mellon.admin.createTenant(),
      await mellon.admin.createTenant(),
      await mellon.admin.createTenant(),
    ];
    await call(routes.updateOrganization, { orgId: brief.organizationId, auditRetentionDays: 2 });
    await call(routes.updateOrganization, { orgId: long.organizationId, auditRetentionDays: 365 });
    const { passkey } = await brief.signUp();
    await brief.signIn(passkey, { userVerified: false }).catch(() => undefined);
    await entry({ org: brief.organizationId, event: 'auth.failed' });
    const kept = () =>
      Promise.all(
        [brief, usual, long].map(
          async ({ organizationId: org }) => (await call(routes.listAudit, { org })).total > 0,
        ),
      );
    const stats = async () => (await call(routes.organizationStats, { orgId: brief.organizationId })).data;
    expect(await stats()).toMatchObject({
      users: { total: 1, active: 1, locked: 0 },
      usersWithPasskey: 1,
      loginActivity: { last24h: { successful: 1, failed: 1 } },
    });

    mellon.clock.advance(3 * 86_400);
    expect((await call(routes.cleanUpAudit, { dryRun: true })).data).toMatchObject({
      retentionDays: 90,
      deleted: 0,
    });
    expect(await kept()).toEqual([true, true, true]);
    await mellon.restart();
    await eventually('the sweep', async () => (await kept()).join() === 'false,true,true');
    expect((await stats()).loginActivity).toMatchObject({
      last24h: { successful: 0 },
      last7d: { successful: 1, failed: 1 },
    });

    await call(routes.cleanUpAudit, { retentionDays: 1 });
    expect(await kept()).toEqual([false, false, true]);
  });
});
