import { Mellon, type MellonError, type Result } from '@mellon/js';
import { byId } from '../../dom.js';
import { cannotUsePasskeys, showEnding, unreachable, type Ending } from '../ending.js';
import { bridgeFlow, qrFlow } from './flows.js';
import { denied, endingOf, readSession, type Session } from './session.js';
import { setBusy, showProblem, showRequest } from './view.js';

const approved: Ending = {
  title: 'Approved',
  text: 'Go back to the other device. You can close this page.',
  good: true,
};

/** Browsers do not say whether a prompt was closed or had no passkey to offer. */
function explain({ code, message }: MellonError, { purpose, application_name }: Session): string {
  if (code === 'USER_CANCELLED' && purpose !== 'sign_in') return 'No passkey was made. Try again.';
  if (code !== 'USER_CANCELLED' && code !== 'PASSKEY_NOT_FOUND') return message;
  return (
    `No passkey for ${application_name} was used. Try again, or if this phone has none, ` +
    'sign in another way on the other device.'
  );
}

async function act(session: Session, step: () => Promise<Result<unknown>>, onSuccess: Ending): Promise<void> {
  showProblem('');
  setBusy(true);
  const result = await step();
  if (result.ok) return showEnding(onSuccess);
  if (result.error.code === 'NOT_SUPPORTED')
    return showEnding(cannotUsePasskeys(session.application_name, session.rp_id));

  const ending = await readSession().then(endingOf, () => undefined);
  if (ending) return showEnding(ending);
  showProblem(explain(result.error, session));
  setBusy(false);
}

async function open(): Promise<void> {
  const session = await readSession();
  const ending = endingOf(session);
  if (ending || !session) return showEnding(ending ?? unreachable);

  const created = Mellon.create({
    apiBaseUrl: location.origin,
    appId: session.app_id,
    publishableKey: session.publishable_key,
  });
  if (!created.ok) throw created.error;
  const flow = session.method === 'qr' ? qrFlow(created.value) : bridgeFlow(created.value, session.purpose);

  const request = await flow.read();
  if (!request.ok)
    return showEnding({ title: 'This request cannot be approved', text: request.error.message });
  showRequest(session, request.value);

  byId('request', HTMLFormElement).addEventListener('submit', (event) => {
    event.preventDefault();
    void act(session, () => flow.approve(byId('code', HTMLInputElement).value), approved);
  });
  byId('deny', HTMLButtonElement).addEventListener(
    'click',
    () => void act(session, () => flow.deny(), denied),
  );
}

open().catch(() => showEnding(unreachable));
