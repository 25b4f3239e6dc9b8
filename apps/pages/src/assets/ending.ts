import { byId, element } from '../dom.js';

export interface Ending {
  title: string;
  text: string;
  good?: boolean;
}

/** Replaces the page with its last screen. */
export function showEnding({ title, text, good = false }: Ending): void {
  const mark = element('div', good ? 'mark good' : 'mark', good ? '✓' : '!');
  mark.ariaHidden = 'true';
  const heading = element('h1', '', title);
  heading.tabIndex = -1;
  byId('main', HTMLElement).replaceChildren(
    element('section', 'card ending', mark, heading, element('p', '', text)),
  );
  document.title = title;
  heading.focus();
}

/** What to say when the browser will not use the application's passkeys on this page. */
export function cannotUsePasskeys(applicationName: string, rpId: string): Ending {
  const { hostname, origin } = location;
  if (hostname === rpId || hostname.endsWith(`.${rpId}`)) {
    return {
      title: 'This browser has no passkeys',
      text: "Open the link in the phone's own browser, and not inside another app.",
    };
  }
  return {
    title: `${applicationName} is not set up for this page`,
    text:
      `Its passkeys belong to ${rpId}, and this page is on ${hostname}. Its developer must serve Mellon from a ` +
      `host under ${rpId}, or list ${origin} in https://${rpId}/.well-known/webauthn.`,
  };
}

export const unreachable: Ending = {
  title: 'Something went wrong',
  text: 'Check your connection and load this page again.',
};
