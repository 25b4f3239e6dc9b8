import {
  builtInClients,
  consoleSession,
  identityCalls,
  keyPrefixes,
  MellonError,
  operators,
  permissionsIn,
  type CallContext,
  type Input,
  type KeyHolder,
  type Output,
} from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { TurnedAway } from '../../sign-in/failures/turned-away.js';
import { ApplicationKeys } from '../../tokens/backend-keys/application-keys.js';
import type { ClientSession } from '../../tokens/client-sessions/client-sessions.js';
import { AccessTokens } from '../../tokens/validation/access-tokens.js';
import { findLiveToken, permissionsOfToken } from '../admin-tokens/queries.js';
import { ConsoleSessions } from '../console/sessions.js';

const confinementIn = (organizationId: string): string | undefined =>
  organizationId === operators.id ? undefined : organizationId;

@Controller()
export class KeysController {
  constructor(
    private readonly database: Database,
    private readonly applicationKeys: ApplicationKeys,
    private readonly accessTokens: AccessTokens,
    private readonly consoleSessions: ConsoleSessions,
    private readonly turnedAway: TurnedAway,
    private readonly clock: Clock,
  ) {}

  @Handles(identityCalls.findKeyHolder)
  async findHolder({ key }: Input<'findKeyHolder'>): Output<'findKeyHolder'> {
    if (key.startsWith(keyPrefixes['admin-token'])) return { holder: await this.#administrator(key) };
    const ofApplication =
      key.startsWith(keyPrefixes['publishable-key']) || key.startsWith(keyPrefixes['secret-key']);
    return { holder: await (ofApplication ? this.applicationKeys.holderOf(key) : this.#person(key)) };
  }

  @Handles(identityCalls.recordRefusal)
  async recordRefusal(
    { key, ...attempt }: Input<'recordRefusal'>,
    context: CallContext,
  ): Output<'recordRefusal'> {
    const application = await this.applicationKeys.applicationOf(key);
    if (application) await this.turnedAway.record({ application, ...attempt }, context);
    return {};
  }

  /** A token of any other client than the CLI may have been seen by that client's backend. */
  async #sessionOf(key: string): Promise<ClientSession | undefined> {
    const fromConsole = consoleSession.partsOf(key);
    if (fromConsole) return this.consoleSessions.findForRequest(fromConsole[0], fromConsole[1]);
    const found = await this.accessTokens.read(key);
    // The admin API checks no DPoP proof, so it takes no token that needs one.
    return found?.claims.client_id === builtInClients.cli && !found.claims.cnf
      ? found.clientSession
      : undefined;
  }

  /** An administrator who has signed in. */
  async #person(key: string): Promise<KeyHolder | undefined> {
    const clientSession = await this.#sessionOf(key);
    if (!clientSession) return undefined;
    const { id: keyId, organizationId, userId, adminRoles: roles } = clientSession;
    if (roles.length === 0)
      throw new MellonError('forbidden', 'You have signed in, but are no administrator.');
    return {
      kind: 'admin-token',
      keyId,
      userId,
      confinedTo: confinementIn(organizationId),
      permissions: permissionsIn(organizationId, { roles }),
    };
  }

  async #administrator(key: string): Promise<KeyHolder | undefined> {
    const token = await findLiveToken(key, this.clock.now(), this.database);
    if (!token) return undefined;
    if (token.organizationStatus !== 'active')
      throw new MellonError('tenant_inactive', 'The organization is not active.');

    const { id: keyId, organizationId } = token;
    return {
      kind: 'admin-token',
      keyId,
      confinedTo: confinementIn(organizationId),
      permissions: permissionsOfToken(token),
    };
  }
}
