import { grants, MellonError } from '@mellon/contracts';
import { seconds } from '@mellon/service';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import { hasAccess, type AccessFacts } from '../../users/assignments/client-access.js';
import type { User } from '../../users/user/state.js';

export const impersonationSeconds = 15 * seconds.minute;

/** Long enough for a person to carry the token from the console to the client. */
export const exchangeWithinSeconds = 5 * seconds.minute;

/** Whom an administrator may act as, and where. It is asked when the token is issued, and again when it is exchanged. */
export function checkImpersonable(
  user: Pick<User, 'status' | 'adminRoles'>,
  client: Pick<ActiveClient, 'grantTypes' | 'access'>,
  access: AccessFacts,
): void {
  if (user.adminRoles.length > 0)
    throw new MellonError('forbidden', 'This user is an administrator, whom nobody may impersonate.');
  if (user.status !== 'active')
    throw new MellonError('user_inactive', `This user is ${user.status}, so nobody may act as them.`);
  if (!client.grantTypes.includes(grants.tokenExchange))
    throw MellonError.invalid([
      { path: 'clientId', message: `needs ${grants.tokenExchange} among its grant types` },
    ]);
  if (!hasAccess(client.access, access))
    throw new MellonError(
      'access_denied',
      `The client's access is ${client.access}, which does not let this user in.`,
    );
}
