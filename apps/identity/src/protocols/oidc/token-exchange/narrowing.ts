import { errors } from 'oidc-provider';
import type { ActiveClient } from '../../../tenancy/clients/active-clients.js';
import { standardScopes } from '../../../tokens/claims/claims.js';
import type { Target } from '../../../tokens/claims/targets.js';
import type { Act } from '../../../tokens/validation/access-tokens.js';

interface Scoped {
  token_use?: string;
  app_id: string;
  scope?: string;
}

// Each one makes the token longer, and a header has only so much room.
const mostActors = 5;

/**
 * The scopes that both the subject token and the client have at this target. `signedInTo` is the application whose
 * session token the subject is, or was exchanged from.
 */
export function scopesInCommon(
  subject: Scoped,
  { scopes, applicationId }: Pick<Target, 'scopes' | 'applicationId'>,
  signedInTo?: string,
): string[] {
  // A session token is a whole sign-in to its application, which no scope limits. To others it says only who the user is.
  const held = subject.token_use === 'session' ? scopes : (subject.scope?.split(' ') ?? []);
  const mayCross = (scope: string): boolean =>
    (signedInTo ?? applicationId) === applicationId || standardScopes.includes(scope);
  // Another application's custom claims would be news to the holder.
  return scopes.filter(
    (scope) =>
      held.includes(scope) &&
      mayCross(scope) &&
      (subject.app_id === applicationId || scope !== 'custom_claims'),
  );
}

/** A client needs no leave to ask for its own application, so only the subject token can keep one API's token from opening all of it. */
export function checkNoWider(
  { aud }: { aud: string[] },
  { audiences }: Target,
  client: Pick<ActiveClient, 'apis' | 'publishableKey'>,
): void {
  const isListed = client.apis.some(({ audience }) => audiences.includes(audience));
  if (!isListed && !aud.includes(client.publishableKey) && !audiences.every((each) => aud.includes(each)))
    throw new errors.InvalidTarget(
      "a token for one API cannot become one for the whole application: name an API of the client's resources",
    );
}

/** Without a wish, it is all that can be had but `groups`, which a client has without listing it. */
export function chooseScopes(asked: string[] | undefined, available: string[], listed: string): string[] {
  const allowed = available.filter((scope) => scope !== 'offline_access');
  if (!asked) return allowed.filter((scope) => listed.split(' ').includes(scope));
  const refused = asked.find((scope) => !allowed.includes(scope));
  if (refused)
    throw new errors.InvalidScope(
      `an exchange only narrows, and ${refused} is not among the scopes that it can give`,
      refused,
    );
  return [...new Set(asked)];
}

const countActors = (act: Act | undefined): number => (act ? 1 + countActors(act.act) : 0);

/** RFC 8693 4.1: the newest actor is the outermost. */
export function actingFor(earlier: Act | undefined, clientId: string): Act {
  if (countActors(earlier) >= mostActors)
    throw new errors.InvalidRequest(
      `subject_token has been through ${mostActors} exchanges, which is the most`,
    );
  return { sub: clientId, act: earlier };
}
