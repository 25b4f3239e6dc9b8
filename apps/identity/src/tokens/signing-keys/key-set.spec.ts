import { expect, it } from '@jest/globals';
import * as fc from 'fast-check';
import { evolve, isTrusted, publishKey, revokeKey, rotate, standingsAt } from './key-set.js';

const step = fc.record({
  command: fc.constantFrom('publish', 'rotate', 'rotate now', 'revoke'),
  which: fc.nat(),
  waitSeconds: fc.constantFrom(1, 600, 3700, 100_000),
});

it('whatever is done, one key signs, and each that signed within a day is trusted unless it was revoked', async () => {
  await fc.assert(
    fc.property(fc.array(step, { maxLength: 15 }), (steps) => {
      let [state, time] = [undefined, Date.parse('2030-01-01')];
      const lastSigned = new Map();
      for (const [index, { command, which, waitSeconds }] of [
        { command: 'rotate now', waitSeconds: 1 },
        ...steps,
      ].entries()) {
        const [now, keys, fresh] = [
          new Date(time).toISOString(),
          state?.keys ?? [],
          { kid: `key${index}`, algorithm: 'RS256', publicJwk: {} },
        ];
        const standingBy = standingsAt(keys, now).filter(({ status }) => status === 'published').length;
        const events = {
          publish: () => (standingBy < 5 ? publishKey(keys, fresh, now) : []),
          rotate: () => rotate(keys, fresh, { atOnce: false }, now),
          'rotate now': () => rotate(keys, fresh, { atOnce: true }, now),
          revoke: () => revokeKey(keys, keys[which % keys.length].kid, fresh, now),
        }[command]();
        for (const event of events) state = evolve(state, { ...event, streamId: 'set', occurredAt: now });

        for (const moment of [time, (time += waitSeconds * 1000) - 1]) {
          const at = new Date(moment).toISOString();
          const standings = standingsAt(state.keys, at);
          const active = standings.filter(({ status }) => status === 'active');
          expect(active).toHaveLength(1);
          lastSigned.set(active[0].kid, moment);
          const needed = standings.filter(
            ({ kid, revokedAt }) => !revokedAt && lastSigned.get(kid) > moment - 86_400_000,
          );
          expect(needed.filter((key) => !isTrusted(key, at))).toEqual([]);
        }
      }
    }),
    { seed: 6, numRuns: 300 },
  );
});
