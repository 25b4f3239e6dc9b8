import { describe, expect, it, jest } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { addressIn, Database, shortLivedLayout } from '@mellon/event-store';
import { callRoute, createNamespace, eventually, queryOnce } from '@mellon/testing';
import { runCli } from './support/cli.js';
import { standalone, useMellon } from './support/in-process.js';
import { oidcTenant } from './support/oidc.js';
import { times } from './support/outcomes.js';
import { startQr } from './support/qr.js';
import { startReceiver } from './support/receiver.js';
import { openStream } from './support/status-stream.js';

const mellon = useMellon(standalone);

describe('two replicas on PostgreSQL alone', () => {
  it('share a ceremony, which only one of them can finish', async () => {
    await using other = await mellon.addReplica();
    const app = await mellon.admin.createTenant();
    const { passkey } = await app.signUp();
    const { session_id, challenge } = await app.browser(routes.startSignIn, {});
    const answer = { session_id, credential: passkey.assert(challenge) };
    const outcomes = await Promise.allSettled(
      [other, mellon, other, mellon].map(({ url }) =>
        callRoute(url, routes.finishSignIn, answer, app.publishableKey, { origin: app.origin }),
      ),
    );
    expect(outcomes.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
  });

  it("wake each other's streams, also after the connection that listens has been cut", async () => {
    await using other = await mellon.addReplica();
    const app = await mellon.admin.createTenant();
    const { passkey } = await app.signUp();
    const qr = await startQr(app);
    using stream = await openStream(qr.statusUrl.replace(mellon.url, other.url), {
      'x-polling-token': qr.polling_token,
    });
    await qr.context();
    await stream.shows({ state: 'scanned' });
    const cut = await mellon.query(
      `select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and application_name = 'mellon-listener'`,
    );
    expect(cut.length).toBeGreaterThanOrEqual(2);
    await qr.approve(passkey);
    expect((await stream.ended()).at(-1).session_token).toEqual(expect.any(String));
  });

  it('deliver each event once, also those that a replica has left behind', async () => {
    const app = await mellon.admin.createTenant();
    await using receiver = await startReceiver();
    await app.backend(routes.createWebhookEndpoint, { url: receiver.url });
    {
      await using _ = await mellon.holdLock('mellon.identity.relay');
      await using other = await mellon.addReplica();
      await Promise.all(
        times(10, (index) =>
          callRoute(
            index % 2 ? other.url : mellon.url,
            routes.createUser,
            { external_user_id: `u${index}` },
            app.secretKey,
          ),
        ),
      );
      expect(receiver.requests).toEqual([]);
    }
    await receiver.received('user.created', 9);
    expect(
      receiver
        .ofType('user.created')
        .map(({ json }) => json.data.external_user_id)
        .sort(),
    ).toEqual(times(10, (index) => `u${index}`));
  });
});

it('serves the hosted login and OIDC, and is ready', async () => {
  const acme = await oidcTenant(mellon);
  const holder = await acme.addPasskeyHolder();
  expect((await (await acme.addClient()).signIn(holder)).claims().sub).toBe(holder.userId);
  const ready = await fetch(`${mellon.url}/ready`);
  expect([ready.status, ready.headers.get('keep-alive')]).toEqual([200, 'timeout=620']);
});

it("a store that fails just as the browser's session is saved gives a page with 503", async () => {
  const acme = await oidcTenant(mellon);
  const { passkey } = await acme.addPasskeyHolder();
  const visitor = await (await acme.addClient()).visit();
  await using undo = new AsyncDisposableStack();
  await mellon.query(`create function public.go_away() returns trigger language plpgsql as $$ begin raise using errcode = 'admin_shutdown'; end $$;
    create trigger go_away before insert on short_lived.entries for each row when (new.value like '%byClient%') execute function public.go_away()`);
  undo.defer(() => mellon.query('drop function public.go_away cascade'));
  expect(await visitor.usePasskey(passkey)).toMatchObject({ status: 503, page: 'message' });
});

it('leaves the outbox to a replica that publishes to Kafka, for as long as that holds the lease', async () => {
  const heard = mellon.listen('identity');
  await mellon.query(`update identity.broker_lease set until = 'infinity'`);
  const { organizationId } = await mellon.admin.createTenant();
  const waiting = async () => (await mellon.query('select from identity.outbox')).length;
  // Another service's relay has had its turn by then.
  await startQr(await mellon.admin.createTenant());
  await eventually(
    'the other outbox to empty',
    async () => (await mellon.query('select from cross_device.outbox')).length === 0,
  );
  expect(await waiting()).toBeGreaterThan(0);
  await mellon.query(`update identity.broker_lease set until = now()`);
  await mellon.admin.createTenant();
  await eventually('the outbox to empty', async () => (await waiting()) === 0);
  expect(heard.matching('organization.created', { tenant_id: organizationId })).toHaveLength(1);
});

it('the command needs no Redis, Kafka or call keys, and takes no service beside the flag', async () => {
  const { stdout } = await runCli(mellon, 'secrets --standalone');
  expect(stdout.match(/^\w+/gm).sort()).toEqual([
    'MELLON_AUDIT_KEY',
    'MELLON_MAIL_KEY',
    'MELLON_MASTER_KEY',
    'MELLON_NOTIFIER_KEY',
  ]);
  expect((await runCli(mellon, 'serve identity --standalone')).stderr).toContain('name none');
});

it("a transaction's statements that are asked for together reach the driver one by one", async () => {
  const database = await Database.connect(shortLivedLayout, addressIn(mellon.environment));
  const { Client } = globalThis.outsideJest.require('pg');
  const { query } = Client.prototype;
  const running = new Set();
  const overlaps = [];
  using _ = jest.spyOn(Client.prototype, 'query').mockImplementation(function (text, ...rest) {
    if (text !== 'select 1 as together') return query.call(this, text, ...rest);
    overlaps.push(running.has(this));
    running.add(this);
    return query.call(this, text).finally(() => running.delete(this));
  });
  await database
    .transaction((sql) => Promise.all(times(3, () => sql.query('select 1 as together'))))
    .finally(() => database.close());
  expect(overlaps).toEqual([false, false, false]);
});

it('`migrate` says what to allow on Azure before it changes anything', async () => {
  await using namespace = await createNamespace();
  const { DATABASE_URL } = namespace.environment;
  const allow = (list) =>
    queryOnce(
      DATABASE_URL,
      `alter database ${new URL(DATABASE_URL).pathname.slice(1)} set azure.extensions = '${list}'`,
    );
  await allow('CITEXT');
  expect((await runCli(mellon, 'migrate', { env: { DATABASE_URL } })).stderr).toMatch(
    /pg_trgm.*azure\.extensions/,
  );
  expect(await queryOnce(DATABASE_URL, `select from pg_namespace where nspname = 'identity'`)).toEqual([]);
  await allow('CITEXT, PG_TRGM');
  expect((await runCli(mellon, 'migrate', { env: { DATABASE_URL } })).code).toBe(0);
});
