import { randomUUID } from 'node:crypto';
import { logoutCalls, originAt, type Input, type Output } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Clock, Handles, seconds } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { ClientDirectory } from '../../tenancy/clients/directory.js';
import { findSubject } from '../../tokens/claims/subject.js';
import { issuedAt } from '../../tokens/issuing/session-tokens.js';
import { SigningKeys } from '../../tokens/signing-keys/signing-keys.js';
import { findLogoutReceiver } from '../../tenancy/clients/logout-receiver.js';

// The longest that Back-Channel Logout 1.0 recommends.
const lifetimeSeconds = 2 * seconds.minute;

/** Signs the logout tokens that `notifier` delivers. oidc-provider's own sender is off: it knows only a browser's logout. */
@Controller()
export class BackchannelLogoutController {
  constructor(
    private readonly database: Database,
    private readonly clients: ClientDirectory,
    private readonly keys: SigningKeys,
    private readonly settings: IdentitySettings,
    private readonly clock: Clock,
  ) {}

  @Handles(logoutCalls.resolveClient)
  async resolve({ reference, confinedTo }: Input<'resolveClient'>): Output<'resolveClient'> {
    const { organizationId, clientId, backchannelLogoutUri } = await this.clients.get(reference, {
      confinedTo,
    });
    return { organizationId, clientId, takesLogouts: backchannelLogoutUri !== null };
  }

  /** A purge may have erased the session and the user by now. If `sub` went with them, `sid` alone names the session. */
  @Handles(logoutCalls.issueLogoutToken)
  async issue({
    organizationId,
    clientId,
    userId,
    sessionId,
  }: Input<'issueLogoutToken'>): Output<'issueLogoutToken'> {
    const receiver = await findLogoutReceiver(this.database, organizationId, clientId, sessionId);
    if (!receiver) return {};

    const iat = issuedAt(this.clock.timestamp());
    const claims = {
      iss: `${originAt(this.settings.MELLON_PUBLIC_URL, receiver.domain)}/${receiver.slug}`,
      aud: clientId,
      sub: await findSubject(this.database, userId, receiver.subject),
      sid: sessionId,
      jti: randomUUID(),
      iat,
      exp: iat + lifetimeSeconds,
      events: { 'http://schemas.openid.net/event/backchannel-logout': {} },
      token_use: 'logout',
    };
    return { logout: { uri: receiver.uri, token: await this.keys.sign(claims, { typ: 'logout+jwt' }) } };
  }
}
