import { Mellon, type MellonError } from '@mellon/js';
import { byId } from '../../dom.js';
import { cannotUsePasskeys, showEnding, unreachable, type Ending } from '../ending.js';

type Ticket = Record<'purpose' | 'app_id' | 'publishable_key' | 'application_name' | 'rp_id', string> & {
  redirect_url?: string;
};

const ticketId = new URLSearchParams(location.hash.slice(1)).get('ticket_id') ?? '';
const askAgain = 'Ask whoever sent it for a new one.';
const notValid: Ending = { title: 'This link is not valid', text: 'Check that you opened the whole of it.' };

const endings: Record<string, Ending> = {
  validation_error: notValid,
  ticket_not_found: notValid,
  ticket_expired: { title: 'This link has expired', text: askAgain },
  ticket_already_consumed: {
    title: 'This link has been used',
    text: `If that was not you, say so at once. ${askAgain}`,
  },
  context_mismatch: {
    title: 'This link was started somewhere else',
    text: `Finish in the tab where you began. Or: ${askAgain}`,
  },
};

function explain({ code, message }: MellonError): string {
  if (code === 'PASSKEY_ALREADY_EXISTS') return 'This device has a passkey for the account already.';
  return code === 'USER_CANCELLED' ? 'No passkey was made. Try again.' : message;
}

async function enroll(mellon: Mellon, { application_name, rp_id, redirect_url }: Ticket): Promise<void> {
  const button = byId('create', HTMLButtonElement);
  const problem = byId('problem', HTMLElement);
  problem.textContent = '';
  button.disabled = true;
  const result = await mellon.enroll({ ticketId });
  if (result.ok) {
    // This page has nobody to give the token to, so it leaves no session open.
    await mellon.session.logOut(result.value.sessionToken);
    if (redirect_url) return location.replace(redirect_url);
    return showEnding({
      title: 'Your passkey is ready',
      text: `Go back to ${application_name} and sign in with it.`,
      good: true,
    });
  }

  const { code, details } = result.error;
  const ending =
    code === 'NOT_SUPPORTED' ? cannotUsePasskeys(application_name, rp_id) : endings[details.serverCode ?? ''];
  if (ending) return showEnding(ending);
  problem.textContent = explain(result.error);
  button.disabled = false;
}

/** Loading the page spends and binds nothing, so a mail scanner that opens the link first does no harm. */
async function open(): Promise<void> {
  const response = await fetch('/v1/enrollment/describe', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ ticket_id: ticketId }),
  });
  const { data: ticket, error } = (await response.json()) as { data?: Ticket; error?: { code: string } };
  if (!ticket) return showEnding(endings[error?.code ?? ''] ?? unreachable);

  const created = Mellon.create({
    apiBaseUrl: location.origin,
    appId: ticket.app_id,
    publishableKey: ticket.publishable_key,
  });
  if (!created.ok) throw created.error;

  const recovering = ticket.purpose === 'recovery';
  document.title = recovering
    ? `Recover your ${ticket.application_name} account`
    : `Create a passkey for ${ticket.application_name}`;
  byId('title', HTMLElement).textContent = document.title;
  byId('warning', HTMLElement).hidden = !recovering;
  byId('offer', HTMLElement).hidden = false;
  byId('create', HTMLButtonElement).addEventListener('click', () => void enroll(created.value, ticket));
}

// Another link opened in this tab differs only in its fragment, which by itself loads nothing.
addEventListener('hashchange', () => location.reload());
open().catch(() => showEnding(unreachable));
