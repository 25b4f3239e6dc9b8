import { startRegistration, type PublicKeyCredentialCreationOptionsJSON } from '@simplewebauthn/browser';
import { byId } from '../../dom.js';
import { explain, onPress, post } from './page.js';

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
    await post('/v1/login/new-passkey/finish', { interaction, purpose, credential }, key);
    location.assign(next);
  };
  byId('no-passkeys', HTMLElement).hidden = true;
  onPress(button, () => create().catch(explain));
}
