import { attempt, type MellonError } from './errors.js';
import { createPasskey, type CreationOptions, type PromptOptions } from './webauthn.js';

export interface UserDetails {
  name: string;
  displayName: string;
}

interface Signals {
  signalCurrentUserDetails?(user: UserDetails & { rpId: string; userId: string }): Promise<void>;
  signalUnknownCredential?(credential: { rpId: string; credentialId: string }): Promise<void>;
}

// After these, and only these, it is certain that a new passkey was not stored.
const neverStored = [
  'user_already_exists',
  'passkey_name_taken',
  'authenticator_not_allowed',
  'user_verification_required',
  'limit_reached',
  'access_denied',
  'hook_failed',
];

/** Nothing waits for a signal or hears of its failure: in Safari it may never settle. */
function signal(send: (api: Signals) => Promise<void> | undefined): void {
  void attempt(async () => send(PublicKeyCredential));
}

/** Asks the device to drop a passkey from its list. That cannot be undone, so it is never done on a guess. */
export function forgetPasskey(rpId: string | undefined, credentialId: string): void {
  if (rpId) signal((api) => api.signalUnknownCredential?.({ rpId, credentialId }));
}

/** Has the device show a passkey under the address and name that its user has now. */
export function relabelPasskey(rpId?: string, userId?: string, details?: UserDetails): void {
  if (rpId && userId && details)
    signal((api) => api.signalCurrentUserDetails?.({ rpId, userId, ...details }));
}

/** Makes a passkey and hands it in. One that Mellon refuses does not stay on the device to be offered in vain. */
export async function registerPasskey<Answer>(
  options: CreationOptions,
  prompt: PromptOptions,
  handIn: (credential: object) => Promise<Answer>,
): Promise<Answer> {
  const credential = await createPasskey(options, prompt);
  // Not abortable from here on: the passkey exists, and the server had better hear of it.
  return handIn(credential).catch((error: unknown) => {
    if (neverStored.includes((error as MellonError).details.serverCode ?? ''))
      forgetPasskey(options.rp.id, credential.id);
    throw error;
  });
}
