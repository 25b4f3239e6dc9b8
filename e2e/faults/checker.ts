import { setTimeout as sleep } from 'node:timers/promises';
import { mellon, queryOnce } from '@mellon/testing';
import { checkEvents, committed } from './check-events.js';
import { callsOf } from './customer.js';
import { lightFetch } from './light-fetch.js';

// A used refresh token works for ten more seconds.
export const refreshGraceMs = 11_000;

const outcomeOf = (request) =>
  request.then(
    () => 'accepted',
    ({ status, code, message }) => (status < 500 ? code : `no verdict: ${message}`),
  );

/** The question is asked again while Mellon cannot answer it, as when it is still reconnecting. */
async function verdictOn(send) {
  for (let attempt = 1; ; attempt++) {
    const outcome = await outcomeOf(send());
    if (!outcome.startsWith('no verdict') || attempt === 20) return outcome;
    await sleep(500);
  }
}

async function findAmong(items, check) {
  const found = [];
  const queue = items.values();
  const work = async () => {
    for (const item of queue) found.push(await check(item));
  };
  await Promise.all(Array.from({ length: 16 }, work));
  return found.filter(Boolean);
}

function checkStates(things, what, use, refusal) {
  const known = things.filter(({ state }) => state !== 'unknown');
  return findAmong(known, async (thing) => {
    const outcome = await verdictOn(() => use(thing));
    if (thing.state === 'live') return outcome !== 'accepted' && `lost: ${what} (${outcome})`;
    return outcome !== refusal && `revived: ${what} (${outcome})`;
  });
}

async function acceptedAgain(what, send) {
  const outcome = await verdictOn(send);
  return /^(accepted|no verdict)/.test(outcome) && `${what} (${outcome})`;
}

/** Sends what was spent once more. It is called after each fault, before what came back could expire or be lost again. */
export async function replaySpent(ledger) {
  const spent = ledger.spent.splice(0);
  ledger.replayed += spent.length;
  for (const what of await findAmong(spent, ({ what, send }) => acceptedAgain(what, send)))
    ledger.acceptedTwice.push(what);
}

export async function checkArrivals(ledger, { customer, environment, published }, patienceMs) {
  const rows = await queryOnce(environment.DATABASE_URL, committed, [customer.app.organizationId]);
  const deadline = Date.now() + patienceMs;
  for (;;) {
    const found = checkEvents(ledger, rows, await published(), customer);
    if (!found.some((line) => line.startsWith('lost')) || Date.now() >= deadline) return found;
    // The processes run on the real clock, so the waits of five minutes and more are cut short here.
    await queryOnce(
      environment.DATABASE_URL,
      `update notifier.deliveries set due_at = now() where due_at > now() + interval '2 minutes'`,
    );
    // A pass takes time in proportion to the rows, and must leave the receiver time to work.
    await sleep(500 + rows.length / 20);
  }
}

/** Compares what clients were told with what is there, and lists each difference under its kind. */
export async function check(ledger, world, patienceMs) {
  const { app, refresh, scim } = callsOf(world.customer, lightFetch());
  const stillActive = async ({ id }) => {
    if (!(await scim('GET', `/Users/${id}`)).active)
      throw Object.assign(new Error('Inactive'), { status: 200, code: 'inactive' });
  };
  const found = [
    ...(await checkArrivals(ledger, world, patienceMs)),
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
    ...(await checkStates(ledger.grants, 'a refresh token', ({ token }) => refresh(token), 'invalid_grant')),
    ...(await checkStates(ledger.staff, "a directory's user", stillActive, 'inactive')),
  ];

  // Showing a used refresh token ends its session, so this comes after the grants have been tried.
  for (const { state, used } of ledger.grants) {
    if (state === 'live' && used?.at < Date.now() - refreshGraceMs)
      ledger.spent.push({ what: 'a refresh token', send: () => refresh(used.token) });
  }
  await replaySpent(ledger);
  return [
    ...found,
    ...ledger.misjudged,
    ...ledger.acceptedTwice.map((what) => `doubled: ${what}`),
    ...(await mellon(['events', 'verify'], world.environment).then(
      () => [],
      ({ stdout }) => [`drift: ${stdout}`],
    )),
  ];
}
