import { Database, Lookup } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { accessColumns, hasAccess, type AccessFacts } from '../../users/assignments/client-access.js';
import type { LoginRequest } from './login-request.js';
import { LoginRequests } from './login-requests.js';

const factsOfUser = `select ${accessColumns('$2')} from identity.users u where u.id = $1`;

/** Stops a login before it has a session, when the client's `access` leaves its user out. */
@Injectable()
export class AccessCheck {
  readonly #facts: Lookup<AccessFacts>;

  constructor(
    database: Database,
    private readonly logins: LoginRequests,
  ) {
    this.#facts = new Lookup(database, ['uuid', 'uuid'], factsOfUser);
  }

  /** Resolves to whether the login may go on. If not, it has been given the result that leads to the refusal page. */
  async passes(login: LoginRequest, userId: string): Promise<boolean> {
    const { access, applicationId } = login.client;
    if (access === 'everyone') return true;
    const [facts] = await this.#facts.find(userId, applicationId);
    if (facts && hasAccess(access, facts)) return true;
    await this.logins.finish(login, { type: 'refused' });
    return false;
  }
}
