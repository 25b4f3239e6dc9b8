import { randomUUIDv7 } from 'node:crypto';
import { MellonError, operators, systemContext, type UserProfile } from '@mellon/contracts';
import { change, EventStore, newStream, type Database } from '@mellon/event-store';
import type { Clock } from '@mellon/service';
import { act } from '../../kernel/audit/acts.js';
import { consoleUrlIn } from '../../kernel/settings.js';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { signInReactions } from '../../sign-in/module.js';
import { HostedApplications } from '../../tenancy/applications/hosted.js';
import type { Application } from '../../tenancy/applications/state.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import type { Account } from '../../users/accounts/account.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { userReactions } from '../../users/module.js';
import { unlimitedTicket, type NewTicket } from '../../users/tickets/new-ticket.js';
import { voidLinks } from '../../users/tickets/voiding.js';
import { createUser } from '../../users/user/decider.js';
import { UserDirectory } from '../../users/user/directory.js';
import { moveUser, setAdminRoles } from '../../users/user/lifecycle.js';
import { userStream } from '../../users/user/stream.js';
import { adminTokenReaction } from './reaction.js';

export interface Rescued {
  userId: string;
  url: string;
  expiresAt: string;
}

const firstOperator = 'admin';

const oldestSuperAdmin = `
  select id from identity.users where organization_id = $1 and status = 'active' and 'super-admin' = any (admin_roles) order by id limit 1`;
const enrolledOperators = `select from identity.passkeys where organization_id = $1 limit 1`;

/** What can be done for administrators with no token at all. Access to the database is the authority here. */
export class Rescue {
  readonly #store: EventStore;
  readonly #users: UserDirectory;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly urls: Parameters<typeof consoleUrlIn>[0],
  ) {
    this.#store = new EventStore(database, clock);
    this.#users = new UserDirectory(database, new OrganizationDirectory(database));
  }

  /** Creates a super-admin, and a link that gives them a passkey and leads on to the console. */
  async createOperator(person: { email?: string; profile?: Partial<UserProfile> }): Promise<Rescued> {
    const stream = newStream(userStream, randomUUIDv7());
    const externalId = person.email === undefined ? firstOperator : undefined;
    const now = this.clock.timestamp();
    const events = createUser(
      { ...person, externalId, organizationId: operators.id, origin: 'admin', userType: 'person' },
      undefined,
    );
    events.push(...setAdminRoles(change(stream, events, now).state, ['super-admin']));
    await this.#store.append([change(stream, events, now)], systemContext());
    return this.#enroll(stream.id);
  }

  /** A new link for the first administrator, for as long as no operator has ever had a passkey. */
  async welcome(): Promise<Rescued | undefined> {
    if ((await this.database.query(enrolledOperators, [operators.id])).length > 0) return undefined;
    const [first] = await this.database.query<{ id: string }>(oldestSuperAdmin, [operators.id]);
    if (first) return this.#enroll(first.id);
    // If a user of that name exists but was shut out, no new administrator is made.
    return (await this.#users.find(operators.id, firstOperator)) ? undefined : this.createOperator({});
  }

  /** Lets the administrator in again if they were shut out, and issues a link that replaces all their passkeys. */
  async recover(orgId: string, userId: string): Promise<Rescued> {
    const { id, organizationId, adminRoles } = await this.#users.named({ orgId, userId }, {});
    if (adminRoles.length === 0)
      throw new MellonError('forbidden', 'That user is no administrator. Use `mellon user recover`.');
    return this.#withAccount(organizationId, id, async (account, application) => {
      const user = account.change(moveUser(account.user, 'active'));
      // The sessions and codes end, since somebody else may have the lost device.
      const voided = await account.consequencesOf({ type: 'shut_out', by: 'administrator' });
      const ticket = unlimitedTicket(
        user.state,
        { application, purpose: 'recovery' },
        account.now,
        this.urls.MELLON_PUBLIC_URL,
      );
      const noted = act(
        { type: 'user.recovered_from_server', data: { tenant_id: organizationId, user_id: id } },
        account.now,
      );
      await account.commit([user, ...voided, ticket.issued, noted], [ticket.secretRow]);
      return ticket;
    });
  }

  #enroll(userId: string): Promise<Rescued> {
    return this.#withAccount(operators.id, userId, async (account, application) => {
      const redirectUrl = `${consoleUrlIn(this.urls)}/auth/login`;
      const ticket = unlimitedTicket(
        account.user,
        { application, purpose: 'enrollment', link: {}, redirectUrl },
        account.now,
        this.urls.MELLON_PUBLIC_URL,
      );
      await account.commit([...(await voidLinks(account)), ticket.issued], [ticket.secretRow]);
      return ticket;
    });
  }

  async #withAccount(
    organizationId: string,
    userId: string,
    issue: (account: Account, application: Application) => Promise<NewTicket>,
  ): Promise<Rescued> {
    const application = await new HostedApplications(this.database, this.#store, this.urls).own(
      organizationId,
    );
    const accounts = new Accounts(new UnitOfWork(this.database, this.#store, this.clock), this.#store);
    // This runs without the modules, which register these in a server.
    accounts.addReactions(...userReactions, ...signInReactions, adminTokenReaction);
    const { url, issued } = await accounts.lock(userId, systemContext(), (account) =>
      issue(account, application),
    );
    return { userId, url, expiresAt: issued.state.expiresAt };
  }
}
