import { MellonError } from '@mellon/js';
import { startAuthentication, type PublicKeyCredentialRequestOptionsJSON } from '@simplewebauthn/browser';
import { explain, onPress, post, say } from './page.js';

interface Started {
  challenge_id: string;
  webauthn_options: PublicKeyCredentialRequestOptionsJSON;
}

export function offerApproval(button: HTMLElement): void {
  const { key, linkToken: link_token, tooNew, noPasskey, noAccess } = button.dataset;
  const words: Partial<Record<string, string>> = {
    passkey_too_new: tooNew,
    no_credentials: noPasskey,
    access_denied: noAccess,
  };

  const approve = async (): Promise<void> => {
    const started = await post<Started>('/v1/approvals/passkey/start', { link_token }, key);
    const credential = await startAuthentication({ optionsJSON: started.webauthn_options });
    await post(
      '/v1/approvals/passkey/finish',
      { link_token, challenge_id: started.challenge_id, credential },
      key,
    );
    location.reload();
  };

  const recover = (error: unknown): void => {
    const code = (error instanceof MellonError && error.details.serverCode) || '';
    // It has expired, or was decided elsewhere. The server has a page for each end.
    if (code.startsWith('approval_')) return location.reload();
    const isByHook = code === 'access_denied' && (error as MellonError).details.reason === 'hook';
    const problem = isByHook ? (error as MellonError).message : words[code];
    if (problem) say(problem);
    else explain(error);
    // A long request has pushed the place for problems off the screen.
    document.querySelector('#problem:not(:empty)')?.scrollIntoView({ block: 'center' });
  };

  document.getElementById('cannot-approve')?.remove();
  onPress(button, () => approve().catch(recover));
}
