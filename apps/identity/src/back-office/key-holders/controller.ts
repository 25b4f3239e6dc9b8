import {
  builtInClients,
  consoleSession,
  identityCalls,
  keyPrefixes,
  MellonError,
  operators,
  permissionsIn,
  type AdminRole,
  type CallContext,
  type Input,
  type KeyHolder,
  type Output,
} from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Clock, digestOf, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { TurnedAway } from '../../sign-in/failures/turned-away.js';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import { ApplicationKeys, isLive } from '../../tokens/backend-keys/application-keys.js';
import type { ClientSession } from '../../tokens/client-sessions/client-sessions.js';
import { AccessTokens } from '../../tokens/validation/access-tokens.js';
import type { AdminTokenRow } from '../admin-tokens/tables.js';
import { ConsoleSessions } from '../console/sessions.js';

type Standing = Pick<ActiveApplication, 'organizationStatus'>;

const confinementIn = (organizationId: string): string | undefined =>
  organizationId === operators.id ? undefined : organizationId;

const byAdminToken = `
  select k.id, k.organization_id as "organizationId", k.roles, k.permissions, o.status as "organizationStatus",
    u.admin_roles as "ownerRoles"
  from identity.key_digests d join identity.admin_tokens k on k.id = d.key_id
  join identity.organizations o on o.id = k.organization_id left join identity.users u on u.id = k.user_id
  where d.digest = $1 and ${isLive} and (k.user_id is null or (u.status = 'active' and u.admin_roles <> '{}'))`;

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
    return found?.claims.client_id === builtInClients.cli ? found.clientSession : undefined;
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
    const [token] = await this.database.query<AdminTokenRow & Standing & { ownerRoles: AdminRole[] | null }>(
      byAdminToken,
      [digestOf(key), this.clock.now()],
    );
    if (!token) return undefined;
    if (token.organizationStatus !== 'active')
      throw new MellonError('tenant_inactive', 'The organization is not active.');

    const { id: keyId, organizationId, ownerRoles } = token;
    const ownersOwn = ownerRoles && permissionsIn(organizationId, { roles: ownerRoles });
    return {
      kind: 'admin-token',
      keyId,
      confinedTo: confinementIn(organizationId),
      permissions: permissionsIn(organizationId, token).filter((each) => ownersOwn?.includes(each) ?? true),
    };
  }
}
