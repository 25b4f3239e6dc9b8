import { randomUUID } from 'node:crypto';
import { routes } from '@mellon/contracts';
import { queryOnce } from '@mellon/testing';
import { checkArrivals, refreshGraceMs } from './checker.js';
import { callsOf } from './customer.js';
import { withRedis } from './faults.js';
import { Ledger } from './ledger.js';
import { lightFetch } from './light-fetch.js';
import { passkeyJourneys } from './passkey-journeys.js';
import { protocolJourneys } from './protocol-journeys.js';
import { minutes, operations } from './settings.js';

/** Takes new people on their journeys, and then does each kind of damage to what they were told. */
export async function doDamage(world, { redis }) {
  const { customer, environment } = world;
  const sql = (text, value) => queryOnce(environment.DATABASE_URL, text, [value]);
  const damaged = new Ledger();
  const calls = callsOf(customer, lightFetch());
  const journey = {
    ...passkeyJourneys(calls, undefined, damaged),
    ...protocolJourneys(calls, undefined, damaged),
  };
  const personWho = async (...steps) => {
    const user = {};
    for (const step of ['signUp', ...steps]) await journey[step](user);
    return user;
  };
  const lost = await personWho('signInAtClient', 'provision');
  const revived = await personWho('revokeSession', 'signInAtClient', 'logOut', 'provision', 'deprovision');
  const keyless = await personWho('revokePasskey');
  const doubled = await personWho('signIn', 'signInAtClient', 'refresh');

  // What is still on its way would count as lost.
  await checkArrivals(damaged, world, 6 * minutes + operations);

  for (const { id } of [lost.sessions[0], lost.grants[0]])
    await sql('delete from identity.sessions where id = $1', id);
  await sql('delete from identity.passkeys where credential_id = $1', lost.key.passkey.id);
  await sql('update identity.sessions set ended_at = null where user_id = $1', revived.id);
  await sql('update identity.passkeys set revoked_at = null where user_id = $1', keyless.id);
  for (const [{ colleague }, active] of [
    [lost, false],
    [revived, true],
  ])
    await calls.scim('PATCH', `/Users/${colleague.id}`, {
      Operations: [{ op: 'replace', value: { active } }],
    });
  await sql('update identity.refresh_tokens set used_at = null where session_id = $1', doubled.grants[0].id);
  // The checker leaves a token alone while it could be within its grace.
  doubled.grants[0].used.at -= refreshGraceMs;

  await damaged.judging([lost.sessions[0], revived.sessions[0]], ({ token }) => calls.app.validate(token));

  await withRedis(await redis.address(), async (client) => {
    const { session_id, challenge } = await calls.app.browser(routes.startSignIn, {});
    const [key] = await client.keys(`*${session_id}*`);
    const [kept, credential] = [await client.get(key), doubled.key.passkey.assert(challenge)];
    await damaged.spend('a challenge', () =>
      calls.app.browser(routes.finishSignIn, { session_id, credential }),
    );
    await client.set(key, kept);
  });

  const all = await world.published();
  const [signedUp, signedIn, unpublished] = [...doubled.sessions, ...doubled.grants].map(({ id }) =>
    all.find(({ type, data }) => type.startsWith('auth.') && data.session_id === id),
  );
  const events = [
    ...all.filter((event) => event !== unpublished && event !== signedUp),
    signedUp,
    { ...signedIn, id: randomUUID() },
  ];
  const webhooks = { has: (id) => id !== signedUp.id };
  const logouts = { has: (id) => id !== revived.grants[0].id };

  return {
    damaged,
    damagedWorld: {
      environment,
      published: () => events,
      customer: { ...customer, received: { webhooks, logouts } },
    },
    expected: [
      ...[
        'a session',
        'a session during the run',
        'a passkey',
        'a refresh token',
        "a directory's user",
      ].flatMap((what) => [`lost: ${what}`, `revived: ${what}`]),
      'lost: the event auth.authenticated',
      'lost: the event of a session',
      'lost: the webhook for auth.registered',
      'lost: a logout',
      'doubled: a challenge',
      'doubled: a refresh token',
      'doubled: the event auth.authenticated',
      'out of order: the event auth.authenticated',
      'drift',
    ],
  };
}
