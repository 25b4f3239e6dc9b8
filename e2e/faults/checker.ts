import { eventually, mellon } from '@mellon/testing';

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

function checkDeliveries(ledger, { published, webhooks }) {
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
    // That includes what happened although its client was never told so.
    ...published()
      .filter(({ id, data }) => data.user_id && !delivered.has(id))
      .map(({ type }) => `no webhook: ${type}`),
  ];
}

/** Compares what clients were told with what is there, and lists each difference. */
export async function check(ledger, { app, environment, ...heard }, patienceMs) {
  await eventually('every delivery', () => checkDeliveries(ledger, heard).length === 0, patienceMs).catch(
    () => undefined,
  );
  return [
    ...checkDeliveries(ledger, heard),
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
