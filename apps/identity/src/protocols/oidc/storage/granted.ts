import { judge } from '../../../sign-in/pipeline/judge.js';
import type { ActiveClient } from '../../../tenancy/clients/active-clients.js';
import type { ClientSession } from '../../../tokens/client-sessions/client-sessions.js';

/** Whether a live session may go on giving tokens under the client's rules of today. */
export function mayContinue(session: ClientSession, client: ActiveClient): boolean {
  if (session.applicationId !== client.applicationId) return false;
  const verdict = judge(
    { ...session, use: { type: 'continuation' } },
    {
      twoFactorPolicy: client.twoFactorPolicy,
      client,
      user: session,
      access: session,
      // The session's own look-up has covered its company, if it has one.
      company: client.companyRequired && !session.company ? null : undefined,
    },
  );
  return verdict.type === 'allow';
}
