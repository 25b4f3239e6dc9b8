import { createContext, createElement, useCallback, useContext, useState } from 'react';
import type { ReactElement, ReactNode } from 'react';
import { idle, tracker, type CeremonyState } from './ceremony-state.js';
import type { EnrollOptions, EnrollResult } from './enrollment.js';
import { MellonError, type Result } from './errors.js';
import type { Mellon } from './mellon.js';
import type { SignInOptions, SignInResult, SignUpOptions, SignUpResult } from './passkeys.js';

export interface MellonProviderProps {
  client: Mellon;
  children?: ReactNode;
}

export interface Ceremony<Arguments extends unknown[], Value> extends CeremonyState<Value> {
  /** Never rejects. It stays the same function while the client does, so an effect can depend on it. */
  execute: (...args: Arguments) => Promise<Result<Value>>;
}

const ClientContext = createContext<Mellon | undefined>(undefined);

export function MellonProvider({ client, children }: MellonProviderProps): ReactElement {
  return createElement(ClientContext.Provider, { value: client }, children);
}

/** The client of the nearest `MellonProvider`. It throws if there is none. */
export function useMellon(): Mellon {
  const client = useContext(ClientContext);
  if (!client)
    throw new MellonError('INVALID_STATE', 'Put this component inside <MellonProvider client={…}>.');
  return client;
}

function useCeremony<Arguments extends [options?: object], Value>(
  start: (client: Mellon, ...args: Arguments) => Promise<Result<Value>>,
): Ceremony<Arguments, Value> {
  const client = useMellon();
  const [state, setState] = useState<CeremonyState<Value>>(idle);
  const [track] = useState(() => tracker<Value>(setState));
  const execute = useCallback(
    (...args: Arguments) => track(start(client, ...args), args[0]),
    [client, start, track],
  );
  return { ...state, execute };
}

// Outside the hooks, so that `execute` does not change with each render.
const signUp = (client: Mellon, options?: SignUpOptions) => client.signUp(options);
const signIn = (client: Mellon, options?: SignInOptions) => client.signIn(options);
const enroll = (client: Mellon, options: EnrollOptions) => client.enroll(options);

export const useSignUp = (): Ceremony<[options?: SignUpOptions], SignUpResult> => useCeremony(signUp);
export const useSignIn = (): Ceremony<[options?: SignInOptions], SignInResult> => useCeremony(signIn);
export const useEnroll = (): Ceremony<[options: EnrollOptions], EnrollResult> => useCeremony(enroll);

export {
  MellonProvider as TryMellonProvider,
  useMellon as useTryMellon,
  useSignIn as useAuthenticate,
  useSignUp as useRegister,
};
