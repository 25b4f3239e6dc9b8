import { computed, inject, provide, shallowRef, type ComputedRef, type InjectionKey } from 'vue';
import { idle, tracker, type CeremonyState } from './ceremony-state.js';
import type { EnrollOptions, EnrollResult } from './enrollment.js';
import { MellonError, type Result } from './errors.js';
import type { Mellon } from './mellon.js';
import type { SignInOptions, SignInResult, SignUpOptions, SignUpResult } from './passkeys.js';

export interface Ceremony<Arguments extends unknown[], Value> {
  /** Never rejects. */
  execute: (...args: Arguments) => Promise<Result<Value>>;
  loading: ComputedRef<boolean>;
  error: ComputedRef<MellonError | null>;
  /** What `execute` resolved to. It is `null` before the first call ends, and during the next. */
  result: ComputedRef<Result<Value> | null>;
}

/** `app.provide(MellonKey, client)` gives the client to every component. */
export const MellonKey: InjectionKey<Mellon> = Symbol('Mellon');

/** Gives the client to the descendants of the component whose `setup` calls it. */
export function provideMellon(client: Mellon): void {
  provide(MellonKey, client);
}

/** The client that the app or an ancestor provides. It throws if there is none. */
export function useMellon(): Mellon {
  const client = inject(MellonKey, null);
  if (!client)
    throw new MellonError(
      'INVALID_STATE',
      'Call app.provide(MellonKey, client), or provideMellon(client) in an ancestor of this component.',
    );
  return client;
}

function useCeremony<Arguments extends [options?: object], Value>(
  start: (client: Mellon, ...args: Arguments) => Promise<Result<Value>>,
): Ceremony<Arguments, Value> {
  const client = useMellon();
  const state = shallowRef<CeremonyState<Value>>(idle);
  const track = tracker<Value>((next) => (state.value = next));
  return {
    execute: (...args) => track(start(client, ...args), args[0]),
    loading: computed(() => state.value.loading),
    error: computed(() => state.value.error),
    result: computed(() => state.value.result),
  };
}

export const useSignUp = (): Ceremony<[options?: SignUpOptions], SignUpResult> =>
  useCeremony((client, options?: SignUpOptions) => client.signUp(options));
export const useSignIn = (): Ceremony<[options?: SignInOptions], SignInResult> =>
  useCeremony((client, options?: SignInOptions) => client.signIn(options));
export const useEnroll = (): Ceremony<[options: EnrollOptions], EnrollResult> =>
  useCeremony((client, options: EnrollOptions) => client.enroll(options));

export {
  MellonKey as TryMellonKey,
  provideMellon as provideTryMellon,
  useMellon as useTryMellon,
  useSignIn as useAuthenticate,
  useSignUp as useRegister,
};
