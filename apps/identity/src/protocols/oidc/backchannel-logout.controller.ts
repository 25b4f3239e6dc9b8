import { randomUUID } from 'node:crypto';
import { logoutCalls, type Input, type Output } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Clock, Handles, seconds } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { ClientDirectory } from '../../tenancy/clients/directory.js';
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

  /** It reads neither the session nor the user, since a purge has erased both by now. */
  @Handles(logoutCalls.issueLogoutToken)
  async issue({
    organizationId,
    clientId,
    userId,
    sessionId,
  }: Input<'issueLogoutToken'>): Output<'issueLogoutToken'> {
    const receiver = await findLogoutReceiver(this.database, organizationId, clientId);
    if (!receiver) return {};

    const iat = issuedAt(this.clock.timestamp());
    const claims = {
      iss: `${this.settings.MELLON_PUBLIC_URL}/${receiver.slug}`,
      aud: clientId,
      sub: userId,
      sid: sessionId,
      jti: randomUUID(),
      iat,
      exp: iat + lifetimeSeconds,
      events: { 'http://schemas.openid.net/event/backchannel-logout': {} },
      token_use: 'logout',
    };
    return { logout: { uri: receiver.uri, token: await this.keys.sign(claims, 'logout+jwt') } };
  }
}
