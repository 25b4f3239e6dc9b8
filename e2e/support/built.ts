/** What `environment.js` hands in. */
const { load, Date: ServicesDate } = globalThis.outsideJest;

export const { generateSecrets, initialize, rescue, startServices, verifyAll } = await load('@mellon/cli');
export const { createLogger } = await load('@mellon/service');
// Jest has a `Date` of its own, whose instances the services would not know for dates.
export const { TestClock } = await load('@mellon/testing');
export { ServicesDate };
