import { eventually, mellon, queryOnce } from '@mellon/testing';

const outcomeOf = (request) =>
  request.then(
    () => 'accepted',
    ({ status, code, message }) => (status < 500 ? code : `no verdict: ${message}`),
  );

async function inBatches(items, check) {
  const found = [];
  for (let start = 0; start < items.length; start += 16)
    found.push(...(await Promise.all(items.slice(start, start + 16).map(check))));
  return found.flat();
}

function checkStates(things, what, use, refusal) {
  return inBatches(things, async (thing) => {
    const outcome = await outcomeOf(use(thing));
    if (thing.state === 'live' && outcome !== 'accepted') return `lost: ${what} (${outcome})`;
    return thing.state === 'revoked' && outcome !== refusal ? `revived: ${what} (${outcome})` : [];
  });
}

/** What was committed, whether or not its client was told, with the events of which one must tell of it. */
const committed = `
  select 'a session' as what, id::text, array['auth.registered', 'auth.authenticated'] as types from identity.sessions
  union all select 'an ended session', id::text, array['session.revoked'] from identity.sessions where ended_at is not null
  union all select 'a passkey', credential_id, array['credential.added'] from identity.passkeys
  union all select 'a revoked passkey', credential_id, array['credential.revoked'] from identity.passkeys where revoked_at is not null`;

function checkDeliveries(ledger, rows, { app, published, webhooks }) {
  const keysOf = (events) =>
    new Set(
      events.flatMap(({ type, data }) =>
        ['session_id', 'credential_id'].map((field) => `${type} ${data[field]}`),
      ),
    );
  const [onKafka, delivered] = [keysOf(published()), new Set(webhooks().map(({ id }) => id))];
  return [
    ...ledger.events
      .filter(({ type, fields }) => !onKafka.has(`${type} ${Object.values(fields)[0]}`))
      .map(({ type }) => `not published: ${type}`),
    ...rows
      .filter(({ id, types }) => !types.some((type) => onKafka.has(`${type} ${id}`)))
      .map(({ what }) => `not published: ${what}`),
    ...published()
      .filter(({ id, data }) => data.tenant_id === app.organizationId && data.user_id && !delivered.has(id))
      .map(({ type }) => `no webhook: ${type}`),
  ];
}

/** Compares what clients were told with what is there, and lists each difference. */
export async function check(ledger, world, patienceMs) {
  const { app, environment } = world;
  const rows = await queryOnce(environment.DATABASE_URL, committed);
  await eventually(
    'every delivery',
    () => checkDeliveries(ledger, rows, world).length === 0,
    patienceMs,
  ).catch(() => undefined);
  return [
    ...checkDeliveries(ledger, rows, world),
    ...(await checkStates(
      ledger.sessions,
      'a session',
      ({ token }) => app.validate(token),
      'invalid_session_token',
    )),
    ...(await checkStates(
      ledger.passkeys,
      'a passkey',
      ({ passkey }) => app.signIn(passkey),
      'credential_not_found',
    )),
    ...ledger.acceptedTwice.map((what) => `spent twice: ${what}`),
    ...(await inBatches(ledger.spent, async ({ what, send }) => {
      const outcome = await outcomeOf(send());
      return /^(accepted|no verdict)/.test(outcome) ? `spent twice: ${what} (${outcome})` : [];
    })),
    ...(await mellon(['events', 'verify'], environment).then(
      () => [],
      ({ stdout }) => [`drift: ${stdout}`],
    )),
  ];
}
