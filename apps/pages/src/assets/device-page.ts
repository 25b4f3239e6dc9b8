// What the pages that redeem a ticket and approve a request have in common. Their words come from the theme.
import type { MellonError } from '@mellon/js';
import { byId, element } from '../dom.js';

/** A last screen. The phrase of its heading is `phrase` with `.title` after it. */
export interface Ending {
  phrase: string;
  /** It is shown in place of the phrase. */
  text?: string;
  outcome?: 'good' | 'open';
  /** Loading the page again may help. */
  retry?: boolean;
}

export const unreachable: Ending = { phrase: 'device-page.unreachable', retry: true };
export const unconfirmed: Ending = { phrase: 'device-page.unconfirmed', outcome: 'open', retry: true };
export const unavailable: Ending = { phrase: 'device-page.unavailable', retry: true };

const phrases = JSON.parse(byId('ending', HTMLElement).dataset.phrases ?? '{}') as Partial<
  Record<string, string>
>;
const known = { host: location.hostname, origin: location.origin, application: '', rpId: '' };

// An operator's layout may lack a heading, or a place for problems.
function ofLayout(selector: string, otherwise: HTMLElement): HTMLElement {
  const found = document.querySelector<HTMLElement>(selector);
  if (!found) byId('request', HTMLElement).before(otherwise);
  return found ?? otherwise;
}
const heading = ofLayout('main h1', document.querySelector('h1') ?? element('h1', ''));
const problem = ofLayout('#problem', Object.assign(element('p', 'notice problem'), { role: 'alert' }));

/** Gives phrases their `{application}` and `{rpId}`. */
export function nameApplication(application: string, rpId: string): void {
  Object.assign(known, { application, rpId });
}

export function say(key: string, more: Record<string, string> = {}): string {
  const values: Partial<Record<string, string>> = { ...known, ...more };
  return (phrases[key] ?? key).replace(/\{(\w+)\}/g, (written, name: string) => values[name] ?? written);
}

export function showTitle(key: string): void {
  const before = heading.textContent;
  const title = say(key);
  if (before) document.title = document.title.replace(before, () => title);
  heading.textContent = title;
}

export function showProblem(key?: string): void {
  problem.textContent = key ? say(key) : '';
}

/** A button that is disabled takes no second click, and its form no second Enter. */
export function setBusy(busy: boolean): void {
  for (const button of byId('request', HTMLElement).querySelectorAll('button')) button.disabled = busy;
}

export function showEnding({ phrase, text = say(phrase), outcome, retry = false }: Ending): void {
  showProblem();
  showTitle(`${phrase}.title`);
  byId('ending-text', HTMLElement).textContent = text;
  Object.assign(byId('retry', HTMLElement), { hidden: !retry, onclick: () => location.reload() });
  byId('request', HTMLElement).hidden = true;
  byId('ending', HTMLElement).hidden = false;
  heading.dataset.outcome = outcome ?? 'bad';
  heading.tabIndex = -1;
  heading.focus();
}

/** The application's hook says in its own words why it has refused. */
export const deniedByHook = ({ code, message, details }: MellonError): Ending | undefined =>
  code === 'FORBIDDEN' && details.reason === 'hook'
    ? { phrase: 'device-page.denied', text: message }
    : undefined;

/** Whether the request may have taken effect, although no answer says so. */
export const isUnanswered = ({ code }: MellonError): boolean =>
  ['NETWORK_FAILURE', 'TIMEOUT', 'SERVER_ERROR'].includes(code);

const switchedOff = [
  'tenant_inactive',
  'application_not_found',
  'invalid_config',
  'enrollment_not_enabled',
  'user_inactive',
];

export const isSwitchedOff = (code = ''): boolean => switchedOff.includes(code);

/** What to say when the browser will not use the application's passkeys on this page. */
export function cannotUsePasskeys(): Ending {
  const { host, rpId } = known;
  const isUnderRpId = host === rpId || host.endsWith(`.${rpId}`);
  return { phrase: isUnderRpId ? 'device-page.no_passkeys' : 'device-page.not_set_up' };
}

const problems: Partial<Record<string, string>> = {
  USER_CANCELLED: 'device-page.not_made',
  PASSKEY_ALREADY_EXISTS: 'device-page.exists',
  credential_already_registered: 'device-page.exists',
  user_verification_required: 'device-page.unverified',
  second_factor_required: 'device-page.unverified',
  authenticator_not_allowed: 'device-page.not_allowed',
  limit_reached: 'device-page.full',
  rate_limit_exceeded: 'device-page.too_many',
  NETWORK_FAILURE: 'device-page.offline',
  TIMEOUT: 'device-page.offline',
};

/** The phrase for a failure after which the person can try again. */
export const problemOf = ({ code, details }: MellonError): string =>
  problems[details.serverCode ?? code] ?? 'device-page.failed';

export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

export function start(open: () => Promise<void>): void {
  // Another link opened in this tab may differ only in its fragment, which by itself loads nothing.
  addEventListener('hashchange', () => location.reload());
  // The back button would show the page as it was, and not what has happened since.
  addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
  open().catch(() => showEnding(unreachable));
}
