import { ok } from '../errors.js';
import type { CodeSignIn } from '../otp.js';
import { isSupported } from '../webauthn.js';
import { h, icon } from './dom.js';
import type { Outcome } from './element.js';
import type { Phrase } from './phrases.js';
import type { Stage, Work } from './stage.js';

/**
 * After a mailed code, offers a passkey on this device. The page hears of no session until the visitor has chosen,
 * because a replacement ends the one that the code gave. It returns what declining does, or nothing if there is no offer.
 */
export function offerPasskey(
  stage: Stage,
  session: CodeSignIn,
  wantsPasskey: boolean,
): Work<Outcome> | undefined {
  if (!session.addPasskey || !isSupported()) return undefined;
  const { dialog, signal } = stage;
  const replaces = session.addPasskey === 'replace';
  let mayHaveEnded = false;

  const accept: Work<Outcome> = async ({ passkey }) => {
    const { sessionToken } = session;
    const made = await (replaces
      ? passkey.replace(sessionToken, { signal })
      : passkey.add(sessionToken, { signal }));
    if (made.ok)
      return ok(
        'sessionToken' in made.value ? { ...session, sessionToken: made.value.sessionToken } : session,
      );
    mayHaveEnded ||= !['USER_CANCELLED', 'ABORT_ERROR'].includes(made.error.code);

    // A passkey whose answer was lost is why the session is no longer fresh.
    const listed = !replaces && made.error.code === 'SESSION_NOT_FRESH' && (await passkey.list(sessionToken));
    return listed && listed.ok && listed.value.length > 0 ? ok(session) : made;
  };
  // A replacement that seemed to fail may have lost only its answer.
  const decline: Work<Outcome> = async (client) => {
    // A token that is only for choosing a company cannot be verified, and the chooser finds out whether it has ended.
    const checked =
      mayHaveEnded && !session.companyRequired
        ? await client.session.verify(session.sessionToken)
        : undefined;
    return checked?.ok === false ? checked : ok(session);
  };
  const choose = async (choice: Work<Outcome>): Promise<void> => {
    const error = await stage.signIn('signIn', choice);
    if (error?.code === 'SESSION_EXPIRED') dialog.leadToSignIn('offerEnded');
  };

  // Somebody who only signs in on a borrowed device should not be steered into losing their passkeys.
  const isRecommended = wantsPasskey || !replaces;
  const button = (label: Phrase, choice: Work<Outcome>, isPrimary: boolean): HTMLButtonElement =>
    h(
      'button',
      {
        type: 'button',
        class: isPrimary && 'primary',
        part: isPrimary ? 'primary' : 'secondary',
        onclick: () => void choose(choice),
      },
      choice === accept && icon('passkey'),
      dialog.say(label),
    );
  dialog.advance([
    // The text takes the focus, so that it is read out and a second Enter chooses nothing.
    h('p', { tabindex: '-1' }, dialog.say(replaces ? 'offerReplace' : 'offerAdd')),
    button(replaces ? 'offerReplaceAccept' : 'signUp', accept, isRecommended),
    button('offerDecline', decline, !isRecommended),
  ]);
  return decline;
}
