import type { MellonError } from '@mellon/js';
import { startRegistration, type PublicKeyCredentialCreationOptionsJSON } from '@simplewebauthn/browser';
import { byId } from '../../dom.js';
import { explain, onPress, post } from './page.js';
import { signal } from './passkey.js';

/** The passkey that ends a sign-up or a recovery. Nothing is spent until it has been made, so a closed prompt loses nothing. */
export function offerNewPasskey(button: HTMLElement): void {
  const { key, interaction, purpose, next = '' } = button.dataset;
  const create = async (): Promise<void> => {
    const { challenge } = await post<{ challenge: PublicKeyCredentialCreationOptionsJSON }>(
      '/v1/login/new-passkey/start',
      { interaction, purpose },
      key,
    );
    const credential = await startRegistration({ optionsJSON: challenge });
    await post('/v1/login/new-passkey/finish', { interaction, purpose, credential }, key).catch(
      (error: unknown) => {
        // After a hook's denial or failure nothing is stored, so the device would offer this passkey in vain.
        const { reason, serverCode } = (error as Partial<MellonError>).details ?? {};
        if (reason === 'hook' || serverCode === 'hook_failed')
          signal({
            signalName: 'unknownCredential',
            rpID: challenge.rp.id ?? '',
            credentialID: credential.id,
          });
        throw error;
      },
    );
    location.assign(next);
  };
  byId('no-passkeys', HTMLElement).hidden = true;
  onPress(button, () => create().catch(explain));
}
