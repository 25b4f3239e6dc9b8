import { pause, showEnding, unconfirmed, type Ending } from '../device-page.js';
import { endingOf, readSession } from './session.js';

// A desktop that polls asks every three seconds, or eight after a refusal.
const patienceMs = 10_000;

const unanswered: Ending = { phrase: 'approve.unanswered', outcome: 'open' };
const waiting: Ending = { phrase: 'approve.waiting', outcome: 'open' };

/** An approval signs nobody in until the other device collects it, so this watches it to its end. */
export async function followApproval(isOwn: boolean): Promise<void> {
  const since = Date.now();
  let shown: string | undefined;
  for (let waitMs = 250; ; waitMs = Math.min(waitMs * 1.5, 3000)) {
    const read = await readSession().then(
      (session) => ({ session }),
      () => undefined,
    );
    const isLate = Date.now() - since > patienceMs;
    const final = read?.session?.state !== 'approved' && read && endingOf(read.session, isOwn);
    if (final) return showEnding(final);
    if (isLate && !read) return showEnding(unconfirmed);

    const ending = isLate ? unanswered : waiting;
    if (ending.phrase !== shown) showEnding(ending);
    shown = ending.phrase;
    await pause(waitMs);
  }
}
