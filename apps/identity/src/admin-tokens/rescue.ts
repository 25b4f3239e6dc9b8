import { randomUUIDv7 } from 'node:crypto';
import { MellonError, operators, slugFrom, systemContext, type UserProfile } from '@mellon/contracts';
import { change, EventStore, existing, newStream, type Database } from '@mellon/event-store';
import { seconds, type Clock } from '@mellon/service';
import { Accounts } from '../accounts/accounts.js';
import { createApplication } from '../applications/decider.js';
import type { Application } from '../applications/state.js';
import { applicationStream } from '../applications/stream.js';
import { ApplicationRow } from '../applications/tables.js';
import { act } from '../audit/acts.js';
import { generatePublishableKey } from '../keys/generate.js';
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
    const application = await this.#applicationOf(organizationId);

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

  /** Administrators' passkeys are bound to Mellon's own host, through an application that has no secret key. */
  async #applicationOf(organizationId: string): Promise<Application> {
    const rpId = new URL(this.publicUrl).hostname;
    const slug = slugFrom(`${operators.slug} ${rpId}`);
    const found = await this.database.read(ApplicationRow, (rows) =>
      rows.findOneBy({ organizationId, slug }),
    );
    if (found) return existing((await this.#store.load(applicationStream, found.id)).state);

    const settings = {
      name: 'Mellon administration',
      rpId,
      qrEnabled: false,
      bridgeEnabled: false,
      emailCodesEnabled: false,
      otpRecoveryEnabled: false,
    };
    const events = createApplication({
      ...settings,
      organizationId,
      slug,
      publishableKey: generatePublishableKey(),
      createdBy: 'mellon',
    });
    return this.#store.execute(applicationStream, randomUUIDv7(), systemContext(), () => events);
  }
}
