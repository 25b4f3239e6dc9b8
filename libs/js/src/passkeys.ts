import type { Api } from './api.js';
import {
  createPasskey,
  requireSupport,
  usePasskey,
  type CreationOptions,
  type RequestOptions,
} from './webauthn.js';

interface CeremonyOptions {
  /** Your own id for the user. */
  externalUserId?: string;
  /** Comes back as `redirectUrl` if its origin is one of the application's. */
  successUrl?: string;
  customClaims?: Record<string, string | number | boolean>;
  signal?: AbortSignal;
}

export interface SignUpOptions extends CeremonyOptions {
  authenticatorType?: 'platform' | 'cross-platform';
}

export interface SignInOptions extends CeremonyOptions {
  mediation?: 'optional' | 'conditional' | 'required';
}

export interface SignedIn {
  /** Send it to your backend, which validates it. */
  sessionToken: string;
  user: { userId: string; externalUserId: string; isAnonymous: boolean };
  redirectUrl?: string;
}

export interface SignUpResult extends SignedIn {
  success: true;
  credentialId: string;
  status: string;
}

export interface SignInResult extends SignedIn {
  authenticated: true;
  signals: { userVerification: boolean; backupEligible: boolean; backupStatus: boolean };
}

export interface WireSignedIn {
  session_token: string;
  user: { user_id: string; external_user_id: string; is_anonymous: boolean };
  redirect_url?: string;
}

export function signedIn({ session_token, user, redirect_url }: WireSignedIn): SignedIn {
  return {
    sessionToken: session_token,
    user: { userId: user.user_id, externalUserId: user.external_user_id, isAnonymous: user.is_anonymous },
    redirectUrl: redirect_url,
  };
}

async function runCeremony<Finished>(
  api: Api,
  path: string,
  { externalUserId, successUrl, customClaims, signal }: CeremonyOptions,
  prompt: (options: never) => Promise<object>,
): Promise<WireSignedIn & Finished> {
  requireSupport();
  const { session_id, challenge } = await api.request<{ session_id: string; challenge: never }>(
    `${path}/start`,
    {
      body: { external_user_id: externalUserId },
      signal,
    },
  );
  // Not abortable from here on: the passkey exists, and the server had better hear of it.
  const credential = await prompt(challenge);
  return api.request(`${path}/finish`, {
    body: { session_id, credential, success_url: successUrl, custom_claims: customClaims },
  });
}

export async function signUp(api: Api, options: SignUpOptions): Promise<SignUpResult> {
  const finished = await runCeremony<{ credential_id: string; status: string }>(
    api,
    '/v1/passkeys/register',
    options,
    (challenge: CreationOptions) => createPasskey(challenge, options),
  );
  return {
    ...signedIn(finished),
    success: true,
    credentialId: finished.credential_id,
    status: finished.status,
  };
}

export async function signIn(api: Api, options: SignInOptions): Promise<SignInResult> {
  const finished = await runCeremony<Pick<SignInResult, 'signals'>>(
    api,
    '/v1/passkeys/auth',
    { ...options, externalUserId: options.externalUserId?.trim() || undefined },
    (challenge: RequestOptions) => usePasskey(challenge, options),
  );
  return { ...signedIn(finished), authenticated: true, signals: finished.signals };
}
