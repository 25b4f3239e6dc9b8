import type { Api } from './api.js';
import { whileOffering } from './autofill.js';
import { MellonError } from './errors.js';
import { checkOptions } from './options.js';
import { sandboxSignIn } from './sandbox.js';
import { sessionFieldsOf, type CustomClaimOptions, type SessionOptions } from './session-options.js';
import { forgetPasskey, registerPasskey, relabelPasskey, type UserDetails } from './signals.js';
import {
  requireSupport,
  usePasskey,
  type Answered,
  type CreationOptions,
  type RequestOptions,
} from './webauthn.js';

interface CeremonyOptions extends SessionOptions, CustomClaimOptions {
  /** Your own id for the user. */
  externalUserId?: string;
  /** TryMellon's earlier name for `externalUserId`. */
  external_user_id?: string;
  signal?: AbortSignal;
}

export interface SignUpOptions extends CeremonyOptions {
  authenticatorType?: 'platform' | 'cross-platform';
  /** What the user's list of passkeys calls it. */
  name?: string;
  /** From `signUp({ email })`. With the mailed `code`, it gives the new user that address. */
  signUpId?: string;
  code?: string;
  /** Needed where the application has terms, unless `signUp({ email })` said so. */
  termsAccepted?: boolean;
}

export interface SignInOptions extends CeremonyOptions {
  /** `conditional` offers passkeys in the autofill of a field with `autocomplete="username webauthn"`. */
  mediation?: 'optional' | 'conditional' | 'required';
  /** Accepted from TryMellon's options, and never sent. */
  hint?: string;
}

export interface SignedIn {
  /** Send it to your backend, which validates it. */
  sessionToken: string;
  user: { userId: string; externalUserId: string; isAnonymous: boolean };
  redirectUrl?: string;
  /** The token is then good only for `Companies`, to choose or create a company. */
  companyRequired?: true;
}

export interface SignUpResult extends SignedIn {
  success: true;
  credentialId: string;
  credential_id: string;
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
  company_required?: true;
}

export type WireSignedUp = WireSignedIn & { credential_id: string; status: string };

export interface Started<Options> {
  session_id: string;
  challenge: Options;
}

export function signedIn({ session_token, user, redirect_url, company_required }: WireSignedIn): SignedIn {
  return {
    sessionToken: session_token,
    user: { userId: user.user_id, externalUserId: user.external_user_id, isAnonymous: user.is_anonymous },
    redirectUrl: redirect_url,
    companyRequired: company_required,
  };
}

export function signedUp(finished: WireSignedUp): SignUpResult {
  const { credential_id, status } = finished;
  return { ...signedIn(finished), success: true, credentialId: credential_id, credential_id, status };
}

const ceremonyOptions = [
  'externalUserId',
  'external_user_id',
  'successUrl',
  'company',
  'customClaims',
  'signal',
] as const;

export async function signUp(api: Api, options: SignUpOptions): Promise<SignUpResult> {
  checkOptions(options, [
    ...ceremonyOptions,
    'authenticatorType',
    'name',
    'signUpId',
    'code',
    'termsAccepted',
  ]);
  const { externalUserId = options.external_user_id, name, signUpId: sign_up_id, code, signal } = options;
  if (api.config.sandbox) return sandboxSignIn(api.config, externalUserId);
  requireSupport();
  // A code without its id is refused here too, rather than making a user who has no address.
  if ((sign_up_id ?? code) !== undefined)
    await api.request('/v1/sign-up/verify', { body: { sign_up_id, code }, signal });
  const { session_id, challenge } = await api.request<Started<CreationOptions>>(
    '/v1/passkeys/register/start',
    { body: { external_user_id: externalUserId, sign_up_id, terms_accepted: options.termsAccepted }, signal },
  );
  return signedUp(
    await registerPasskey(challenge, options, (credential) =>
      api.request('/v1/passkeys/register/finish', {
        body: { session_id, credential, name, ...sessionFieldsOf(options) },
      }),
    ),
  );
}

export async function signIn(api: Api, options: SignInOptions, onChosen: () => void): Promise<SignInResult> {
  checkOptions(options, [...ceremonyOptions, 'mediation', 'hint']);
  const { mediation } = options;
  const externalUserId = (options.externalUserId ?? options.external_user_id)?.trim() || undefined;
  const isAutofill = mediation === 'conditional';
  // Autofill that signed in by itself would hide the page from whoever is working on it.
  if (api.config.sandbox && isAutofill)
    throw new MellonError('NOT_SUPPORTED', 'The sandbox has no autofill.');
  if (api.config.sandbox) return sandboxSignIn(api.config, externalUserId);
  requireSupport();

  const prompt = async (signal?: AbortSignal): Promise<[Started<RequestOptions>, Answered]> => {
    const started = await api.request<Started<RequestOptions>>('/v1/passkeys/auth/start', {
      body: { external_user_id: externalUserId },
      signal,
    });
    return [started, await usePasskey(started.challenge, { signal, mediation })];
  };
  const [{ session_id, challenge }, credential] = await (isAutofill
    ? whileOffering(prompt, options.signal)
    : prompt(options.signal));
  if (isAutofill) onChosen();

  const finished = await api
    .request<WireSignedIn & Pick<SignInResult, 'signals'> & { user_details?: UserDetails }>(
      '/v1/passkeys/auth/finish',
      {
        body: { session_id, credential, ...sessionFieldsOf(options) },
      },
    )
    .catch((error: unknown) => {
      // One that is only unknown may be another system's under the same RP ID, or still wait to be imported.
      if ((error as MellonError).details.revoked) forgetPasskey(challenge.rpId, credential.id);
      throw error;
    });
  relabelPasskey(challenge.rpId, credential.response.userHandle, finished.user_details);
  return { ...signedIn(finished), authenticated: true, signals: finished.signals };
}
