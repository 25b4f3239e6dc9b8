import type { Mellon, MellonError } from '@mellon/js';
import { byId } from '../../dom.js';
import {
  cannotUsePasskeys,
  deniedByHook,
  isSwitchedOff,
  isUnanswered,
  nameApplication,
  pause,
  problemOf,
  say,
  setBusy,
  showEnding,
  showProblem,
  showTitle,
  start,
  unavailable,
  unconfirmed,
  type Ending,
} from '../device-page.js';
import { clientFor, readTicket, ticketId, type Ticket } from './ticket.js';

const endings: Partial<Record<string, Ending>> = {
  spent_here: { phrase: 'enroll.ready', outcome: 'good' },
  ticket_not_found: { phrase: 'enroll.not_valid' },
  ticket_expired: { phrase: 'enroll.expired' },
  ticket_already_consumed: { phrase: 'enroll.used' },
  context_mismatch: { phrase: 'enroll.elsewhere' },
};

const endingOf = (state = ''): Ending | undefined => (isSwitchedOff(state) ? unavailable : endings[state]);

function finish({ redirectUrl }: Ticket): void {
  showEnding({ phrase: 'enroll.ready', outcome: 'good' });
  if (redirectUrl) location.replace(redirectUrl);
}

/** A request that got no answer may still be under way. Resolves to nothing if Mellon cannot be asked. */
async function stateAfter(error: MellonError): Promise<string | undefined> {
  const read = (): Promise<string | undefined> =>
    readTicket().then(
      ({ state }) => state,
      () => undefined,
    );
  let state = await read();
  for (let tries = 0; tries < 2 && isUnanswered(error) && (state ?? 'live') === 'live'; tries++) {
    await pause(1000);
    state = await read();
  }
  return state;
}

async function enroll(mellon: Mellon, ticket: Ticket): Promise<void> {
  showProblem();
  setBusy(true);
  const result = await mellon.enroll({ ticketId });
  if (result.ok) {
    // This page has nobody to give the token to, so it leaves no session open.
    await mellon.session.logOut(result.value.sessionToken);
    return finish(ticket);
  }

  const { error } = result;
  if (error.code === 'NOT_SUPPORTED') return showEnding(cannotUsePasskeys());
  const state = await stateAfter(error);
  if (state === 'spent_here') return finish(ticket);
  if (state === undefined && isUnanswered(error)) return showEnding(unconfirmed);
  const ending = deniedByHook(error) ?? endingOf(state) ?? endingOf(error.details.serverCode);
  if (ending) return showEnding(ending);
  showProblem(problemOf(error));
  setBusy(false);
}

/** The server never sees the fragment, so it can brand the page only once it is told the application. */
function loadFor(applicationId: string): void {
  const load = (): void => location.replace(`?app=${applicationId}${location.hash}`);
  if (document.readyState === 'complete') load();
  else addEventListener('load', load);
}

start(async () => {
  const ticket = await readTicket();
  const { application, state, purpose, redirectUrl } = ticket;
  if (!application) return showEnding({ phrase: 'enroll.not_valid' });
  if (new URLSearchParams(location.search).get('app') !== application.id) return loadFor(application.id);
  history.replaceState(null, '', location.pathname + location.hash);

  nameApplication(application.name, application.rpId);
  const onward = byId('onward', HTMLAnchorElement);
  // The application may take an arrival there for a sign that the passkey exists.
  if (redirectUrl && ['spent_here', 'ticket_already_consumed'].includes(state))
    Object.assign(onward, { href: redirectUrl, textContent: say('enroll.continue') });
  if (state !== 'live') return showEnding(endingOf(state) ?? unavailable);

  showTitle(purpose === 'recovery' ? 'enroll.recover' : 'enroll.create');
  byId('warning', HTMLElement).hidden = purpose !== 'recovery';
  byId('request', HTMLElement).hidden = false;
  const mellon = clientFor(application.id, application.publishableKey);
  byId('create', HTMLElement).onclick = () => enroll(mellon, ticket);
});
