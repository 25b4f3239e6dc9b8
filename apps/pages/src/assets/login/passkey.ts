import type { MellonError } from '@mellon/js';
import {
  browserSupportsWebAuthnAutofill,
  sendSignal,
  startAuthentication,
  type PublicKeyCredentialRequestOptionsJSON,
} from '@simplewebauthn/browser';
import { byId } from '../../dom.js';
import { explain, goOn, post, say } from './page.js';

// Mellon keeps a challenge for fifteen minutes, and the prompt may take five.
const renewAfterMs = 9 * 60_000;

export function offerPasskey(button: HTMLElement): void {
  const { key, interaction } = byId('ways', HTMLElement).dataset;
  let prompting = false;
  let renewAt = Infinity;

  const signIn = async (useBrowserAutofill: boolean): Promise<void> => {
    const { challenge } = await post<{ challenge: PublicKeyCredentialRequestOptionsJSON }>(
      '/v1/login/passkey/start',
      { interaction },
      key,
    );
    // A request for autofill that comes late would close the prompt.
    if (useBrowserAutofill && prompting) return;
    const credential = await startAuthentication({ optionsJSON: challenge, useBrowserAutofill }).catch(
      (error: unknown) => {
        if (!useBrowserAutofill) throw error;
      },
    );
    if (!credential) return;
    await post('/v1/login/passkey/finish', { interaction, credential }, key).catch((error: unknown) => {
      if ((error as Partial<MellonError>).details?.revoked)
        void sendSignal({
          signalName: 'unknownCredential',
          rpID: challenge.rpId ?? '',
          credentialID: credential.id,
        }).catch(() => undefined);
      throw error;
    });
    goOn();
  };

  const offerAutofill = async (): Promise<void> => {
    renewAt = Date.now() + renewAfterMs;
    if (document.querySelector('[autocomplete$="webauthn"]') && (await browserSupportsWebAuthnAutofill()))
      await signIn(true).catch(explain);
  };

  button.hidden = false;
  button.onclick = async () => {
    say('');
    prompting = true;
    await signIn(false).catch((error: unknown) => {
      explain(error);
      prompting = false;
      void offerAutofill();
    });
  };
  void offerAutofill();
  // By the clock on the wall, since timers stand still while a laptop sleeps.
  setInterval(() => Date.now() >= renewAt && void offerAutofill(), 1000);
}
