import { MellonError, permissionsIn, type AdminPermission } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { ClientSessions } from '../../tokens/client-sessions/client-sessions.js';
import { findLiveTokenById, permissionsOfToken } from '../admin-tokens/queries.js';

interface Standing {
  id: string;
  permissions: AdminPermission[];
}

/** Judges an administrator by what stands now, which the gateway's cache of keys may not show yet. */
@Injectable()
export class Impersonators {
  constructor(
    private readonly database: Database,
    private readonly clientSessions: ClientSessions,
    private readonly clock: Clock,
  ) {}

  /** `keyId` is an admin token, or the session of somebody who has signed in. Resolves to the id under which they act. */
  async check(keyId: string): Promise<string> {
    const standing = (await this.#ofToken(keyId)) ?? (await this.#ofSession(keyId));
    if (standing?.permissions.includes('user:impersonate')) return standing.id;
    throw new MellonError('forbidden', 'The administrator has signed out, or may no longer impersonate.');
  }

  async #ofToken(id: string): Promise<Standing | undefined> {
    const token = await findLiveTokenById(id, this.clock.now(), this.database);
    if (token?.organizationStatus !== 'active') return undefined;
    return { id: token.userId ?? id, permissions: permissionsOfToken(token) };
  }

  async #ofSession(id: string): Promise<Standing | undefined> {
    const session = await this.clientSessions.find(id);
    return (
      session && {
        id: session.userId,
        permissions: permissionsIn(session.organizationId, { roles: session.adminRoles }),
      }
    );
  }
}
