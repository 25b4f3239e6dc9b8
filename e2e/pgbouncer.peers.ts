import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { addressIn, Database, shortLivedLayout } from '@mellon/event-store';
import { createNamespace, startPgBouncer } from '@mellon/testing';
import { newAddress, prepareRecovery, recoveryCode } from './support/accounts.js';
import { runCli } from './support/cli.js';
import { standalone, startInProcess } from './support/in-process.js';
import { oidcTenant } from './support/oidc.js';
import { times } from './support/outcomes.js';
import { startQr } from './support/qr.js';
import { startReceiver } from './support/receiver.js';

it.each([
  ['alone', false],
  ['with a direct URL', true],
])(
  'two replicas migrate and serve behind PgBouncer in transaction mode, %s',
  async (_, hasDirect) => {
    await using namespace = await createNamespace();
    const direct = namespace.environment.DATABASE_URL;
    await using pooler = await startPgBouncer(direct);
    await using mellon = await startInProcess({
      ...standalone,
      DATABASE_URL: pooler.url,
      DATABASE_DIRECT_URL: hasDirect ? direct : '',
    });
    await using _other = await mellon.addReplica();
    await using receiver = await startReceiver();
    const acme = await oidcTenant(mellon);
    const { app } = acme;
    await app.backend(routes.createWebhookEndpoint, { url: receiver.url });
    const client = await acme.addClient({ grantTypes: ['authorization_code', 'refresh_token'] });

    const holders = await Promise.all(times(8, () => acme.addPasskeyHolder()));
    await Promise.all(
      holders.map(async (holder) =>
        client.refresh(await client.signIn(holder, { scope: 'openid offline_access' })),
      ),
    );
    const qr = await startQr(app);
    using stream = await qr.stream();
    await qr.approve(holders[0].passkey);
    expect((await app.validate((await stream.ended()).at(-1).session_token)).valid).toBe(true);
    await app.signUp('ana');
    await (
      await prepareRecovery(app, 'ana', await recoveryCode(mellon, app, 'ana'))
    )();
    await receiver.received('recovery.completed');
    await acme.addPerson({ email: newAddress() });

    expect((await runCli(mellon, 'events verify', { env: mellon.environment })).code).toBe(0);
    expect(mellon.log.filter((line) => /"level":"(warn|error)"/.test(line))).toEqual([]);
    expect(mellon.log.some((line) => line.includes('status streams poll'))).toBe(!hasDirect);
  },
  180_000,
);

it('a transaction behind it has its time limits, and leaves them to nobody else', async () => {
  await using namespace = await createNamespace();
  await using pooler = await startPgBouncer(namespace.environment.DATABASE_URL);
  const database = await Database.connect(shortLivedLayout, addressIn({ DATABASE_URL: pooler.url }));
  const limitIn = async (sql) =>
    (
      await sql.query("select current_setting('statement_timeout') || ' ' || current_setting('jit') as both")
    )[0].both;
  const limits = [await database.transaction(limitIn), await limitIn(database)];
  await database.close();
  expect(limits).toEqual(['5s off', '0 on']);
});
