import { Mellon, type MellonError } from '@mellon/js';
import { byId } from '../../dom.js';
import {
  cannotUsePasskeys,
  deniedByHook,
  isSwitchedOff,
  isUnanswered,
  nameApplication,
  problemOf,
  setBusy,
  showEnding,
  showProblem,
  start,
  unavailable,
  unconfirmed,
  unreachable,
  type Ending,
} from '../device-page.js';
import { bridgeFlow, hasTicket, qrFlow, type Flow } from './flows.js';
import { followApproval } from './outcome.js';
import { endingOf, readSession, type Session } from './session.js';
import { showRequest } from './view.js';

const incomplete: Ending = { phrase: 'approve.incomplete' };

/** Browsers do not say whether a prompt was closed or had no passkey to offer. */
function explain(error: MellonError, { method, purpose }: Session): string {
  if (error.code === 'PIN_MISMATCH') return method === 'qr' ? 'approve.wrong_number' : 'approve.wrong_pin';
  const noPasskey = purpose === 'sign_in' && ['USER_CANCELLED', 'PASSKEY_NOT_FOUND'].includes(error.code);
  return noPasskey ? 'approve.no_passkey' : problemOf(error);
}

/** For a failure that leaves the session open, but that the form cannot get past. */
function deadEnd({ code, details: { serverCode } }: MellonError): Ending | undefined {
  if (code === 'NOT_SUPPORTED') return cannotUsePasskeys();
  if (serverCode === 'ticket_not_found') return incomplete;
  if (serverCode === 'ticket_expired') return { phrase: 'approve.expired' };
  return isSwitchedOff(serverCode) ? unavailable : undefined;
}

/** The session says what has really happened: an answer may have been lost, or the other device may have gone. */
async function afterFailure(error: MellonError, session: Session, mayBeOwn: boolean): Promise<void> {
  const read = await readSession().then(
    (now) => ({ now }),
    () => undefined,
  );
  if (!read && isUnanswered(error)) return showEnding(unconfirmed);
  if (read?.now?.state === 'approved') return followApproval(mayBeOwn);
  const ending =
    deniedByHook(error) ??
    (read && endingOf(read.now, mayBeOwn && read.now?.state === 'completed')) ??
    deadEnd(error);
  if (ending) return showEnding(ending);
  showProblem(explain(error, session));
  setBusy(false);
}

async function approve(flow: Flow, session: Session): Promise<void> {
  const result = await flow.approve(byId('code', HTMLInputElement).value);
  if (!result.ok) return afterFailure(result.error, session, isUnanswered(result.error));
  // A bridge is complete with its approval.
  if (session.method === 'qr') return followApproval(true);
  showEnding({ phrase: 'approve.approved', outcome: 'good' });
}

async function deny(flow: Flow, session: Session): Promise<void> {
  const result = await flow.deny();
  if (!result.ok) return afterFailure(result.error, session, false);
  showEnding({ phrase: 'approve.denied', outcome: 'good' });
}

start(async () => {
  const session = await readSession();
  if (session?.state === 'approved') return followApproval(false);
  const ending = endingOf(session);
  if (ending || !session) return showEnding(ending ?? unreachable);
  if (session.purpose === 'enroll' && !hasTicket) return showEnding(incomplete);

  nameApplication(session.application_name, session.rp_id);
  const { app_id: appId, publishable_key: publishableKey } = session;
  const mellon = new Mellon({ apiBaseUrl: location.origin, appId, publishableKey });
  const flow = session.method === 'qr' ? qrFlow(mellon) : bridgeFlow(mellon, session.purpose);

  const request = await flow.read();
  if (!request.ok) {
    if (request.error.details.serverCode === 'forbidden')
      return showEnding({ phrase: 'approve.wrong_network', retry: true });
    return showEnding(deadEnd(request.error) ?? endingOf(await readSession()) ?? unreachable);
  }
  showRequest(session, request.value);

  const act = (step: typeof approve) => (event: Event) => {
    event.preventDefault();
    showProblem();
    setBusy(true);
    void step(flow, session);
  };
  byId('request', HTMLFormElement).onsubmit = act(approve);
  byId('deny', HTMLButtonElement).onclick = act(deny);
});
