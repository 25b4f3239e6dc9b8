import { afterEach, beforeAll, describe, expect, it, jest } from '@jest/globals';
import { Hashing, hashOfNothing, isCurrentHash, Metrics, overloaded } from '@mellon/service';
import { eventually } from '@mellon/testing';
import { useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant, password } from './support/oidc.js';
import { outcomesOf, times } from './support/outcomes.js';

const argon2 = globalThis.outsideJest.require('@node-rs/argon2');
const bcrypt = globalThis.outsideJest.require('bcrypt');

describe('the pool', () => {
  const quickHash = bcrypt.hashSync(password, 4);
  const by = (tenant, address, more = {}) => ({ tenant, client: { address }, ...more });

  function oneThread() {
    const hashing = new Hashing({ MELLON_HASH_THREADS: 1 }, new Metrics());
    const finished = [];
    return {
      hashing,
      finished,
      check: (context) =>
        hashing.matches(quickHash, password, context).then(() => finished.push(context.tenant)),
      [Symbol.asyncDispose]: () => hashing.onApplicationShutdown(),
    };
  }

  it('refuses a flood beyond its queue, and serves another tenant before the flood that waits', async () => {
    await using pool = oneThread();
    await pool.check(by('start', '192.0.2.1'));
    const flood = outcomesOf(times(300, () => pool.check(by('a', '192.0.2.1'))));
    await pool.check(by('b', '192.0.2.2'));

    expect(await flood).toEqual({ ok: 64, rate_limit_exceeded: 236 });
    expect(pool.finished.indexOf('b')).toBeLessThanOrEqual(3);
  });

  it('checks a missing hash as it does one of its own', () => {
    expect(isCurrentHash(hashOfNothing)).toBe(true);
    // It would throw, and so cost nothing, if it could not decode the hash.
    expect(argon2.verifySync(hashOfNothing, password)).toBe(false);
  });

  it('computes nothing for a caller that has gone, and is free again afterwards', async () => {
    await using pool = oneThread();
    const first = pool.check(by('a', '192.0.2.1'));
    const gone = outcomesOf([pool.check(by('gone', '192.0.2.1', { hasGone: () => true }))]);
    await first;
    await pool.check(by('b', '192.0.2.2'));
    expect([await gone, pool.finished]).toEqual([{ service_unavailable: 1 }, ['a', 'b']]);
  });

  it('is free again after a hash has failed', async () => {
    await using pool = oneThread();
    const context = by('a', '192.0.2.1');
    await expect(pool.hashing.hash(password, context, new Uint8Array(1))).rejects.toThrow(/salt/i);
    expect(
      await pool.hashing.matches(await pool.hashing.hash(password, context), password, context),
    ).toMatchObject({ isRight: true });
  });
});

describe('a login', () => {
  const mellon = useMellon({ ...withoutKafka, MELLON_SPRAYING_ADDRESS_THRESHOLD: '3' });
  let acme, client;
  beforeAll(async () => {
    acme = await oidcTenant(mellon);
    client = await acme.addClient({ loginMethods: ['password'] });
  });
  afterEach(() => jest.restoreAllMocks());

  it('that finds no thread is told to try again, and counts as no guess', async () => {
    const person = await acme.addPerson();
    const visitor = await client.visit();
    const full = jest.spyOn(Hashing.prototype, 'matches').mockRejectedValue(overloaded());
    for (let attempt = 0; attempt < 6; attempt++) {
      const { status, response } = await visitor.copy().usePassword(person, 'not the password');
      expect([status, response.headers.get('retry-after')]).toEqual([503, '1']);
    }
    full.mockRestore();
    expect((await visitor.usePassword(person)).page).toBe('elsewhere');
  });

  it('waits in the share of its organization and its address, and is known to have gone when the browser has', async () => {
    const visitor = await client.visit();
    const { promise: held, reject: release } = Promise.withResolvers();
    const waiting = jest.spyOn(Hashing.prototype, 'matches').mockReturnValue(held);
    const browser = new AbortController();
    visitor.signal = browser.signal;
    const sent = outcomesOf([visitor.usePassword({ email: 'ana@example.com' })]);

    const [, , context] = await eventually('the hash to be asked for', () => waiting.mock.calls[0]);
    expect([context.tenant, context.client.address, context.hasGone()]).toEqual([
      acme.orgId,
      '127.0.0.1',
      false,
    ]);
    browser.abort();
    await eventually('identity to notice', () => context.hasGone());
    release(overloaded());
    await sent;
  });
});
