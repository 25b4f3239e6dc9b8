import { identityCalls, keyPrefixes, MellonError, operators, permissionsIn } from '@mellon/contracts';
import type { AdminRole, ApplicationProfile, Input, KeyHolder, Output } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Clock, digestOf, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import type { AdminTokenRow } from '../admin-tokens/tables.js';
import { profileJson } from '../applications/profile.js';
import { entranceTables } from '../sign-in/entrances.js';
import { checkOpen, type Entrance } from '../sign-in/rules.js';

type Standing = Pick<Entrance, 'status' | 'organizationStatus'>;
type Holding = Standing & { keyId?: string; application: ApplicationProfile };

const application = `a.status, o.status as "organizationStatus", ${profileJson} as application from ${entranceTables}`;
const isLive = 'd.digest = $1 and k.revoked_at is null and (k.expires_at is null or k.expires_at > $2)';

const byPublishableKey = `select ${application} where a.publishable_key = $1`;

const bySecretKey = `
  select k.id as "keyId", ${application}
  join identity.secret_keys k on k.application_id = a.id join identity.key_digests d on d.key_id = k.id where ${isLive}`;

const byAdminToken = `
  select k.id, k.organization_id as "organizationId", k.roles, k.permissions, o.status as "organizationStatus",
    u.admin_roles as "ownerRoles"
  from identity.key_digests d join identity.admin_tokens k on k.id = d.key_id
  join identity.organizations o on o.id = k.organization_id left join identity.users u on u.id = k.user_id
  where ${isLive} and (k.user_id is null or (u.status = 'active' and u.admin_roles <> '{}'))`;

@Controller()
export class KeysController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  @Handles(identityCalls.findKeyHolder)
  async findHolder({ key }: Input<'findKeyHolder'>): Output<'findKeyHolder'> {
    return {
      holder: await (key.startsWith(keyPrefixes['admin-token'])
        ? this.#administrator(key)
        : this.#application(key)),
    };
  }

  async #application(key: string): Promise<KeyHolder | undefined> {
    const [found] = key.startsWith(keyPrefixes['publishable-key'])
      ? await this.database.query<Holding>(byPublishableKey, [key])
      : await this.database.query<Holding>(bySecretKey, [digestOf(key), this.clock.now()]);
    if (!found) return undefined;
    checkOpen(found);
    const { keyId, application } = found;
    return keyId ? { kind: 'secret-key', keyId, application } : { kind: 'publishable-key', application };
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
      confinedTo: organizationId === operators.id ? undefined : organizationId,
      permissions: permissionsIn(organizationId, token).filter((each) => ownersOwn?.includes(each) ?? true),
    };
  }
}
