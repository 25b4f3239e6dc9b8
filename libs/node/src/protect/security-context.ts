import { AsyncLocalStorage } from 'node:async_hooks';
import { AuthError } from './auth-error.js';
import type { Caller } from './caller.js';
import { check, type Requirement } from './requirement.js';

const storage = new AsyncLocalStorage<Caller | undefined>();

/** The caller of the request that is being served, from anywhere below its handler. */
export const SecurityContext = {
  get: (): Caller | undefined => storage.getStore(),

  /** Throws `AuthError` unless there is a caller who meets this. */
  require(requirement: Omit<Requirement, 'online'> & { company?: true | string } = {}): Caller {
    if ('online' in requirement) throw new TypeError('Only a guard can validate online.');
    const caller = storage.getStore();
    if (!caller) throw new AuthError('missing_token', 'This needs a bearer token.');
    check(caller, requirement);
    return caller;
  },

  run: <Result>(caller: Caller | undefined, work: () => Result): Result => storage.run(caller, work),
};
