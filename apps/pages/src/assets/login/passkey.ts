import type { MellonError } from '@mellon/js';
import {
  browserSupportsWebAuthnAutofill,
  sendSignal,
  startAuthentication,
  type PublicKeyCredentialRequestOptionsJSON,
} from '@simplewebauthn/browser';
import { byId } from '../../dom.js';
import { explain, goOn, onPress, post } from './page.js';

// Mellon keeps a challenge for fifteen minutes, and the prompt may take five.
const renewAfterMs = 9 * 60_000;

/** Nothing waits for a signal: in Safari it may never settle. */
export function signal(options: Parameters<typeof sendSignal>[0]): void {
  sendSignal(options).catch(() => undefined);
}

export function offerPasskey(button: HTMLElement): void {
  const { key, interaction, challenge: withPage } = byId('ways', HTMLElement).dataset;
  let prompting = false;
  let renewAt = Infinity;
  // The page's own challenge serves until it is answered. An overridden template may lack it.
  let unanswered = withPage ? (JSON.parse(withPage) as PublicKeyCredentialRequestOptionsJSON) : undefined;

  const newChallenge = async (): Promise<PublicKeyCredentialRequestOptionsJSON> =>
    (
      await post<{ challenge: PublicKeyCredentialRequestOptionsJSON }>(
        '/v1/login/passkey/start',
        { interaction },
        key,
      )
    ).challenge;

  const signIn = async (useBrowserAutofill: boolean): Promise<void> => {
    const challenge = unanswered ?? (await newChallenge());
    // A request for autofill that comes late would close the prompt.
    if (useBrowserAutofill && prompting) return;
    const credential = await startAuthentication({ optionsJSON: challenge, useBrowserAutofill }).catch(
      (error: unknown) => {
        if (!useBrowserAutofill) throw error;
      },
    );
    if (!credential) return;
    unanswered = undefined;
    const rpID = challenge.rpId ?? '';
    const { user_details: details } = await post<{ user_details?: { name: string; displayName: string } }>(
      '/v1/login/passkey/finish',
      { interaction, credential },
      key,
    ).catch((error: unknown) => {
      if ((error as Partial<MellonError>).details?.revoked)
        signal({ signalName: 'unknownCredential', rpID, credentialID: credential.id });
      throw error;
    });
    const userID = credential.response.userHandle;
    if (details && userID)
      signal({
        signalName: 'currentUserDetails',
        rpID,
        userID,
        userName: details.name,
        userDisplayName: details.displayName,
      });
    goOn();
  };

  const offerAutofill = async (): Promise<void> => {
    renewAt = Date.now() + renewAfterMs;
    if (document.querySelector('[autocomplete$="webauthn"]') && (await browserSupportsWebAuthnAutofill()))
      await signIn(true).catch(explain);
  };

  onPress(button, async () => {
    prompting = true;
    await signIn(false)
      .finally(() => (prompting = false))
      .catch((error: unknown) => {
        explain(error);
        void offerAutofill();
      });
  });
  void offerAutofill();
  // By the clock on the wall, since timers stand still while a laptop sleeps.
  setInterval(() => {
    if (Date.now() < renewAt) return;
    unanswered = undefined;
    void offerAutofill();
  }, 1000);
}
