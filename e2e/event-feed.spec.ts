import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually, launch, mellon as cli, mellonScript } from '@mellon/testing';
import { useMellon } from './support/in-process.js';
import { somebodyWaits, transaction } from './support/locks.js';
import { times } from './support/outcomes.js';
import { produce } from './support/produce.js';

const mellon = useMellon();

/** Follows the cursor, as a consumer with no Kafka does. */
function readerOf(app, limit = 100, after = undefined) {
  const reader = {
    after,
    events: [],
    created: () =>
      reader.events.filter(({ type }) => type === 'user.created').map(({ data }) => data.external_user_id),
    async catchUp() {
      for (let more = true; more;) {
        const page = await app.backend(routes.listEvents, { after: reader.after, limit });
        reader.events.push(...page.events);
        [reader.after, more] = [page.next_cursor, page.has_more];
      }
      return reader;
    },
    sees: (id) => eventually(`user ${id}`, async () => (await reader.catchUp()).created().includes(id)),
  };
  return reader;
}

const createUser = (app, external_user_id) => app.backend(routes.createUser, { external_user_id });

describe('GET /v1/events', () => {
  it("gives an application its own events and its organization's, and nobody else's", async () => {
    const app = await mellon.admin.createTenant();
    const sibling = await mellon.admin.createTenant({ organizationId: app.organizationId });
    const stranger = await mellon.admin.createTenant();
    await Promise.all([app.signUp('own'), sibling.signUp('sibling'), stranger.signUp('stranger')]);

    await eventually(
      'all three',
      async () =>
        (await mellon.query(`select from notifier.feed where event ~ 'auth.registered'`)).length === 3,
    );
    const reader = await readerOf(app, 2).catchUp();
    expect(reader.created().sort()).toEqual(['own', 'sibling']);
    expect(reader.events.filter(({ type }) => type === 'auth.registered')).toMatchObject([
      { data: { external_user_id: 'own' } },
    ]);
    expect(new Set(reader.events.map(({ data }) => data.tenant_id))).toEqual(new Set([app.organizationId]));
  });

  it('gives each of many events once, to a reader that keeps up as they arrive', async () => {
    const app = await mellon.admin.createTenant();
    const reader = readerOf(app, 7);
    const ids = times(200, (index) => `user-${index}`);
    await Promise.all([
      ...ids.map((id) => createUser(app, id)),
      eventually('every user', async () => (await reader.catchUp()).created().length >= ids.length),
    ]);
    expect((await reader.catchUp()).created().sort()).toEqual(ids.sort());
  });

  it("does not pass over an event that another replica's slow transaction is still writing", async () => {
    const app = await mellon.admin.createTenant();
    const reader = readerOf(app);
    await createUser(app, 'first');
    await reader.sees('first');

    await using slow = await transaction(mellon);
    const event = { ...reader.events.find(({ type }) => type === 'user.created'), id: randomUUID() };
    event.data = { ...event.data, external_user_id: 'slow' };
    await slow.query(
      `with head as (update notifier.feed_head set position = position + 1, event_id = $1 returning position)
       insert into notifier.feed select position, $1, $2, $2, null, now(), $3 from head`,
      [event.id, app.organizationId, JSON.stringify(event)],
    );
    await createUser(app, 'fast');
    await somebodyWaits(mellon, slow);
    expect((await reader.catchUp()).created()).toEqual(['first']);
    await slow.query('commit');

    await reader.sees('fast');
    expect(reader.created()).toEqual(['first', 'slow', 'fast']);
  });

  it('keeps an event in its one place when it comes again after the inbox has forgotten it', async () => {
    const app = await mellon.admin.createTenant();
    const reader = readerOf(app);
    await createUser(app, 'first');
    await reader.sees('first');
    const first = reader.events.find(({ type }) => type === 'user.created');
    await mellon.query('delete from notifier.inbox where event_id = $1', [first.id]);
    await produce(mellon.environment, first.subject, first, {
      ...first,
      id: randomUUID(),
      data: { ...first.data, external_user_id: 'behind' },
    });
    await reader.sees('behind');
    expect(reader.created()).toEqual(['first', 'behind']);
  });

  it('can begin at the present, and refuses what is no cursor', async () => {
    const app = await mellon.admin.createTenant();
    await createUser(app, 'earlier');
    await readerOf(app).sees('earlier');
    const reader = await readerOf(app, 100, 'latest').catchUp();
    await createUser(app, 'later');
    await reader.sees('later');
    expect(reader.created()).toEqual(['later']);
    await expect(app.backend(routes.listEvents, { after: 'yesterday' })).rejects.toMatchObject({
      status: 400,
    });
  });

  it('answers 410 to a cursor that has missed expired events, and not to one that has missed none', async () => {
    const app = await mellon.admin.createTenant();
    const [behind, current] = [readerOf(app), readerOf(app)];
    await createUser(app, 'seen');
    await behind.sees('seen');
    await createUser(app, 'missed');
    await current.sees('missed');
    await eventually('quiet', async () => (await mellon.query('select from identity.outbox')).length === 0);

    mellon.clock.advance(31 * 86_400);
    await eventually('the sweep', async () => {
      await current.catchUp();
      await mellon.restart();
      await sleep(200);
      return (await mellon.query('select from notifier.feed')).length === 0;
    });
    await expect(behind.catchUp()).rejects.toMatchObject({ status: 410, code: 'cursor_expired' });
    await createUser(app, 'new');
    await current.sees('new');
    expect((await readerOf(app).catchUp()).created()).toEqual(['new']);
  });
});

describe('mellon events tail', () => {
  const server = () => ({ MELLON_URL: mellon.url, MELLON_TOKEN: mellon.adminToken });

  it('prints what happens from now on', async () => {
    const app = await mellon.admin.createTenant();
    await using tail = launch(
      'tail',
      process.execPath,
      [mellonScript, 'events', 'tail', '--org', app.organizationId, '--type', 'auth'],
      { env: server() },
    );
    await tail.until('it to wait', async () => tail.output().includes('Waiting'));
    await (await mellon.admin.createTenant()).signUp('stranger');
    await app.signUp('zoë z');
    await tail.until('the event', async () => tail.output().includes('auth.registered'));
    expect(tail.output().trim().split('\n').slice(1)).toEqual([
      expect.stringMatching(/ auth\.registered .*external_user_id="zoë z" .*method=passkey/),
    ]);
  });

  it('prints what is kept as JSON lines, and ends', async () => {
    const app = await mellon.admin.createTenant();
    await createUser(app, 'ana');
    await readerOf(app).sees('ana');
    const printed = await cli(
      ['events', 'tail', '--app', app.id, '--type', 'user.created', '--no-follow', '--json'],
      server(),
    );
    expect(JSON.parse(printed)).toMatchObject({ type: 'user.created', data: { external_user_id: 'ana' } });
  });
});
