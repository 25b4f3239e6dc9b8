import { MellonError, type Mellon, type Result } from '@mellon/js';
import { byId } from '../dom.js';
import { account, onSubmit } from './account.js';

const field = (id: string): HTMLInputElement => byId(id, HTMLInputElement);

function showPanel(visible: boolean): void {
  byId('recovery', HTMLElement).hidden = !visible;
  byId('signed-out', HTMLElement).hidden = visible;
  byId('recovery-step', HTMLElement).hidden = true;
  account.tell('');
}

/** Only a backend can start a recovery. `mellon dev` plays that part. */
async function askBackendForCode(): Promise<Result<undefined>> {
  const answer = await fetch('/dev/recovery', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({
      external_id: field('recovery-id').value.trim(),
      email: field('recovery-email').value,
    }),
  }).then(
    (response) => response.json() as Promise<{ error?: { message: string } }>,
    () => ({ error: { message: 'The demo does not answer.' } }),
  );
  return answer.error
    ? { ok: false, error: new MellonError('UNKNOWN_ERROR', answer.error.message) }
    : { ok: true, value: undefined };
}

export function offerRecovery(mellon: Mellon): void {
  byId('lost', HTMLElement).addEventListener('click', () => {
    field('recovery-id').value = field('user-id').value.trim() || byId('who', HTMLElement).textContent;
    showPanel(true);
  });
  // A user who is named by their address gets the code there.
  field('recovery-id').addEventListener('input', () => {
    const { value } = field('recovery-id');
    if (value.includes('@')) field('recovery-email').value = value.trim();
  });
  byId('recovery-back', HTMLElement).addEventListener('click', () => showPanel(false));

  onSubmit('recovery-ask', askBackendForCode, () => {
    byId('recovery-step', HTMLElement).hidden = false;
    field('recovery-code').value = '';
    field('recovery-code').focus();
    return 'The code is on its way to the mailbox.';
  });

  onSubmit(
    'recovery-step',
    () =>
      mellon.passkey.recover({
        externalUserId: field('recovery-id').value.trim(),
        otp: field('recovery-code').value,
      }),
    ({ sessionToken }) => {
      showPanel(false);
      account.use(sessionToken);
      return 'Recovered. The old passkey and every old token are refused from now on.';
    },
  );
}
