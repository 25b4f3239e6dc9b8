import { randomUUIDv7 } from 'node:crypto';
import { MellonError, operators, systemContext, type UserProfile } from '@mellon/contracts';
import { change, EventStore, newStream, type Database } from '@mellon/event-store';
import { seconds, type Clock } from '@mellon/service';
import { Accounts } from '../accounts/accounts.js';
import { HostedApplications } from '../applications/hosted.js';
import { act } from '../audit/acts.js';

import { OrganizationDirectory } from '../organizations/directory.js';
import { issueTicket } from '../tickets/decider.js';
import { newTicket } from '../tickets/new-ticket.js';
import { createUser } from '../users/decider.js';
import { UserDirectory } from '../users/directory.js';
import { moveUser, setAdminRoles } from '../users/lifecycle.js';
import { userStream } from '../users/stream.js';

export interface Rescued {
  userId: string;
  url: string;
  expiresAt: string;
}

const linkSeconds = seconds.hour;

/** What can be done for administrators with no token at all. Access to the database is the authority here. */
export class Rescue {
  readonly #store: EventStore;
  readonly #users: UserDirectory;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly publicUrl: string,
  ) {
    this.#store = new EventStore(database, clock);
    this.#users = new UserDirectory(database, new OrganizationDirectory(database));
  }

  async createOperator(email: string, profile: Partial<UserProfile>): Promise<Rescued> {
    const now = this.clock.timestamp();
    const stream = newStream(userStream, randomUUIDv7());
    const events = createUser(
      { organizationId: operators.id, origin: 'admin', userType: 'person', email, profile },
      undefined,
    );
    events.push(...setAdminRoles(change(stream, events, now).state, ['super-admin']));
    await this.#store.append([change(stream, events, now)], systemContext());
    return this.recover(operators.id, stream.id);
  }

  /** Lets the administrator in again if they were shut out, and issues a link that replaces all their passkeys. */
  async recover(orgId: string, userId: string): Promise<Rescued> {
    const { id, organizationId, adminRoles } = await this.#users.named({ orgId, userId }, {});
    if (adminRoles.length === 0)
      throw new MellonError('forbidden', 'That user is no administrator. Use `mellon user recover`.');
    const application = await new HostedApplications(this.database, this.#store, {
      MELLON_PUBLIC_URL: this.publicUrl,
    }).own(organizationId);

    return new Accounts(this.database, this.#store, this.clock).lock(id, systemContext(), async (account) => {
      const { now } = account;
      const user = account.change(moveUser(account.user, 'active'));
      // Whoever has the lost device keeps nothing, and no number of earlier links can stand in the way.
      const voided = await account.shutOut('administrator');
      const issuing = {
        application,
        purpose: 'recovery',
        ttlSeconds: linkSeconds,
        live: { ofUser: 0, ofEntities: 0 },
      } as const;
      const { issued, secretRow, url } = newTicket(
        issueTicket(user.state, issuing, now),
        now,
        this.publicUrl,
      );
      const noted = act(
        { type: 'user.recovered_from_server', data: { tenant_id: organizationId, user_id: id } },
        now,
      );
      await account.commit([user, ...voided, issued, noted], [secretRow]);
      return { userId: id, url, expiresAt: issued.state.expiresAt };
    });
  }
}
