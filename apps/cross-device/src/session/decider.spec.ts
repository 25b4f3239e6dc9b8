import { describe, expect, it } from '@jest/globals';
import { given, givenTime, refusalOf } from '@mellon/testing';
import * as fc from 'fast-check';
import { approve, cancel, complete, deny, enterCode, expire, overrule, request, scan } from './decider.js';
import { evolve } from './state.js';

const after = (seconds) => new Date(Date.parse(givenTime) + seconds * 1000).toISOString();
const requested = (facts = {}) =>
  request({ method: 'qr', purpose: 'sign_in', needsCode: false, ...facts }, {}, givenTime)[0];
const event = (name, data = {}) => ({ type: `cross_device.${name}`, data });
const approval = { userId: 'ana', externalUserId: 'ana', approved: { purpose: 'sign_in' } };

describe('given a scanned session', () => {
  const session = given(evolve, requested(), event('scanned'));

  it('when it is read again, then nothing is recorded', () => {
    expect(scan(session, givenTime)).toEqual([]);
  });

  it('when it is approved at the last moment, then the desktop has a minute to collect', () => {
    expect(approve(session, approval, after(299))[0].data.expiresAt).toBe(after(359));
    expect(approve(session, approval, after(1))[0].data.expiresAt).toBe(after(300));
  });

  it('when five minutes have passed, then it cannot be approved, recorded as expired or not', () => {
    expect(refusalOf(() => approve(session, approval, after(300)))).toBe('qr_expired');
    expect([expire(session, after(299)), expire(session, after(300))]).toEqual([[], [event('expired')]]);
  });

  it('when a new passkey is offered for a sign-in, then that is refused', () => {
    const signUp = { ...approval, approved: { purpose: 'sign_up' } };
    expect(refusalOf(() => approve(session, signUp, givenTime))).toBe('qr_invalid_state');
  });
});

describe('given a session that needs a PIN', () => {
  const opened = requested({ method: 'bridge', needsCode: true });
  const misses = (count) => Array(count).fill(event('code_missed'));

  it('when it is approved without one, then that is refused', () => {
    expect(refusalOf(() => approve(given(evolve, opened), approval, givenTime))).toBe('forbidden');
  });

  it('when the fifth wrong one is entered, then it locks, even against the right one', () => {
    const fifth = enterCode(given(evolve, opened, ...misses(4)), false, givenTime);
    expect(fifth).toEqual([event('code_missed'), event('denied', { reason: 'pin_locked' })]);
    expect(refusalOf(() => enterCode(given(evolve, opened, ...misses(4), ...fifth), true, givenTime))).toBe(
      'pin_locked',
    );
  });
});

describe('whatever is tried, in whatever order', () => {
  const legal = {
    pending: ['scanned', 'denied', 'cancelled', 'expired'],
    scanned: ['approved', 'denied', 'cancelled', 'expired'],
    approved: ['completed', 'denied', 'expired'],
    completed: [],
    denied: [],
    cancelled: [],
    expired: [],
  };
  const commands = {
    scan,
    deny,
    cancel,
    complete,
    expire,
    approve: (session, now) => approve(session, approval, now),
    overrule: (session) => overrule(session, 'user_inactive'),
    rightCode: (session, now) => enterCode(session, true, now),
    wrongCode: (session, now) => enterCode(session, false, now),
  };
  // The commands that end a session are rarer, or few runs would get far.
  const names = [
    ...Object.keys(commands),
    ...Array(3).fill(['scan', 'approve', 'complete', 'wrongCode']).flat(),
  ];
  const step = fc.record({ name: fc.constantFrom(...names), wait: fc.constantFrom(0, 0, 0, 1, 1, 59, 150) });

  it('only legal transitions happen, with at most one approval and one completion', () => {
    const seen = new Set();
    const run = (needsCode, steps) => {
      let session = given(evolve, requested({ needsCode }));
      let elapsed = 0;
      const history = [];
      for (const { name, wait } of steps) {
        const now = after((elapsed += wait));
        let events = [];
        refusalOf(() => (events = commands[name](session, now)));
        for (const each of events) {
          const next = evolve(session, { ...each, streamId: session.id, occurredAt: now });
          if (next.state !== session.state || !each.type.includes('code_')) {
            expect(legal[session.state]).toContain(next.state);
            seen.add(`${session.state} ${next.state}`);
          }
          if (each.type === 'cross_device.approved') expect(elapsed).toBeLessThan(300);
          history.push(each.type.replace('cross_device.', ''));
          session = next;
        }
      }

      const count = (type) => history.filter((each) => each === type).length;
      expect(count('approved')).toBeLessThanOrEqual(1);
      expect(count('completed')).toBeLessThanOrEqual(count('approved'));
      expect(count('code_missed')).toBeLessThanOrEqual(5);
      if (needsCode && count('approved') === 1) expect(count('code_accepted')).toBeGreaterThan(0);
    };
    fc.assert(fc.property(fc.boolean(), fc.array(step, { maxLength: 25, size: 'max' }), run), {
      seed: 8628,
      numRuns: 3000,
    });

    // The runs are worth something only if they reach every legal transition.
    const all = Object.entries(legal).flatMap(([from, targets]) => targets.map((to) => `${from} ${to}`));
    expect([...seen].sort()).toEqual(all.sort());
  });
});
