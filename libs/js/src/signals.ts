import type { MellonError } from './errors.js';
import { createPasskey, type CreationOptions, type PromptOptions } from './webauthn.js';

interface Signals {
  signalUnknownCredential?(credential: { rpId: string; credentialId: string }): Promise<void>;
}

// After these, and only these, it is certain that a new passkey was not stored.
const neverStored = [
  'user_already_exists',
  'passkey_name_taken',
  'authenticator_not_allowed',
  'user_verification_required',
  'limit_reached',
];

/** Asks the device to drop a passkey from its list. That cannot be undone, so it is never done on a guess. */
export async function forgetPasskey(rpId: string | undefined, credentialId: string): Promise<void> {
  const api = globalThis.PublicKeyCredential as Signals | undefined;
  if (rpId) await api?.signalUnknownCredential?.({ rpId, credentialId }).catch(() => undefined);
}

/** Makes a passkey and hands it in. One that Mellon refuses does not stay on the device to be offered in vain. */
export async function registerPasskey<Answer>(
  options: CreationOptions,
  prompt: PromptOptions,
  handIn: (credential: object) => Promise<Answer>,
): Promise<Answer> {
  const credential = await createPasskey(options, prompt);
  // Not abortable from here on: the passkey exists, and the server had better hear of it.
  return handIn(credential).catch(async (error: unknown) => {
    if (neverStored.includes((error as MellonError).details.serverCode ?? ''))
      await forgetPasskey(options.rp.id, credential.id);
    throw error;
  });
}
