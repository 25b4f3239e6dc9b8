import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '@mellon/testing';
import * as fc from 'fast-check';
import { callsOf } from './customer.js';
import { lightFetch } from './light-fetch.js';
import { codesIn } from './mailbox.js';
import { passkeyJourneys } from './passkey-journeys.js';
import { protocolJourneys } from './protocol-journeys.js';
import { minutes, seed } from './settings.js';

const pauseMs = 120;
// Longer than a request may wait for what has fallen silent, and shorter than the long outages.
const hangsAfterMs = 30_000;

// How often each is chosen, if more than once. A journey that needs a grant often finds none.
const weights = { validate: 8, signIn: 4, qr: 2, signInAtClient: 2, refresh: 4, logOut: 2 };

/** Each client is one person at a time, who does one thing after another, chosen by the seed. */
export function startTraffic(customer, mail, ledger, { flatOut = false } = {}) {
  const counts = { operations: 0, refusals: 0, journeys: {}, startedAt: Date.now(), stoppedAt: undefined };
  const send = lightFetch();
  const calls = callsOf(customer, async (url, options) => {
    const hang = setTimeout(() => ledger.failed(new URL(url).pathname, new Error('It hangs.')), hangsAfterMs);
    const response = await send(url, options).finally(() => clearTimeout(hang));
    if (response.status < 500) counts.operations++;
    if (response.status >= 400 && response.status < 500) counts.refusals++;
    return response;
  });
  const codeFor = codesIn(mail);
  const journey = { ...passkeyJourneys(calls, codeFor, ledger), ...protocolJourneys(calls, codeFor, ledger) };
  const names = Object.keys(journey);
  const mix = names.flatMap((name) => Array(weights[name] ?? 1).fill(name));
  const underWay = new Set();
  let stopping = false;

  const attempt = (name, user) =>
    journey[name](user).then(
      (outcome) => {
        if (!outcome) counts.journeys[name] = (counts.journeys[name] ?? 0) + 1;
        return outcome ?? 'done';
      },
      (error) => ledger.failed(name, error),
    );
  const client = async (number) => {
    const choices = await fc.sample(fc.noBias(fc.constantFrom(...mix)), {
      seed: seed + number,
      numRuns: 1000,
    });
    const user = {};
    for (let step = 0; !stopping; step++) {
      const attempted = attempt(user.key?.state === 'live' ? choices[step % choices.length] : 'signUp', user);
      underWay.add(attempted);
      const outcome = await attempted;
      underWay.delete(attempted);
      if (!outcome || (outcome === 'done' && !flatOut)) await sleep(pauseMs);
    }
  };
  const running = Promise.all(Array.from({ length: flatOut ? 24 : 6 }, (_, number) => client(number)));

  return {
    counts,
    /** Resolves once every journey has succeeded since this was called. */
    async everyJourney() {
      const before = { ...counts.journeys };
      const missing = () => names.filter((name) => counts.journeys[name] === before[name]);
      await eventually('every journey', () => missing().length === 0, 2 * minutes).catch(() => {
        throw new Error(
          `Never succeeded: ${missing().join(', ')}. ${JSON.stringify(ledger.failures.slice(-5))}`,
        );
      });
    },
    /** Resolves once so many more requests have had a verdict. */
    async more(operations) {
      const goal = counts.operations + operations;
      while (counts.operations < goal) {
        const before = counts.operations;
        await eventually('a verdict', () => counts.operations > before, 2 * minutes);
      }
    },
    /** Resolves once the journeys now under way have ended, so that the next fault is not blamed for them. */
    settled: () => Promise.all(underWay),
    async [Symbol.asyncDispose]() {
      stopping = true;
      await running;
      counts.stoppedAt ??= Date.now();
    },
  };
}
