import { randomUUIDv7 } from 'node:crypto';
import { MellonError, type CallContext, type Input } from '@mellon/contracts';
import { change, Database, EventStore, existing, newStream, type Sql } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { ServerConfig } from '../../kernel/config/server-config.js';
import { definitionIn } from '../../tenancy/applications/definitions/state.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import { OwnDomains } from '../../tenancy/own-domains/directory.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { assignRoles, setClaim } from '../../users/assignments/decider.js';
import { takeAssignmentsTurn } from '../../users/assignments/holders.js';
import { Codes } from '../../users/codes/codes.js';
import { createUser, type NewUser } from '../../users/user/decider.js';
import { UserDirectory } from '../../users/user/directory.js';
import type { UserEvent } from '../../users/user/events.js';
import type { User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { checkIdProven, setVouched } from '../../users/user/vouching.js';
import { checkedReturnUrl } from './return-url.js';
import { canSignIn, checkAddressProven } from './rules.js';

export type Assignment = Input<'inviteUser'>['roles' | 'claims'][number];

export interface Invitation extends Pick<NewUser, 'externalId' | 'origin' | 'profile'> {
  organization: { id: string; slug: string; activeDomain: string | null };
  applicationId: string;
  email: string;
  message: string | undefined;
  /** With what the request calls it. */
  returnUrl: { url: string | undefined; field: string };
  assignments: Assignment[];
}

export interface SentInvitation {
  userId: string;
  externalUserId: string;
  created: boolean;
  canSignIn: boolean;
  expiresAt: string;
}

/** Vouches for whoever has an address, gives them roles and claims, and mails them a link. */
@Injectable()
export class Invitations {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly users: UserDirectory,
    private readonly accounts: Accounts,
    private readonly codes: Codes,
    private readonly config: ServerConfig,
    private readonly domains: OwnDomains,
  ) {}

  async send(invitation: Invitation, context: CallContext): Promise<SentInvitation> {
    const { organization, applicationId, email, message } = invitation;
    const returnUrl = await checkedReturnUrl(
      this.database,
      applicationId,
      invitation.returnUrl.url,
      invitation.returnUrl.field,
    );
    const found = await this.#find(invitation);
    const userId = found?.id ?? randomUUIDv7();
    const creation = found ? [] : await this.#create(invitation);

    // The two kinds of link have purposes of their own, so that one which leads to sign in can never open the account.
    const signsIn = found !== undefined && canSignIn(found);
    // An administrator's link must not pass through a host that a lesser one may have set up.
    const base = await this.domains.linkBase(
      found?.adminRoles.length ? { ...organization, activeDomain: null } : organization,
      applicationId,
    );
    const link = {
      url: `${base}/invitation${signsIn ? '/sign-in' : ''}`,
      lifetimeSeconds: (await this.config.recent()).invitation_ttl,
      message,
    };
    const purpose = signsIn ? 'sign_in_invitation' : 'invitation';
    const { externalUserId, expiresAt } = await this.codes.send(
      { id: userId, email, emailVerified: false },
      { applicationId, purpose, to: email, by: 'backend', link, facts: { returnUrl } },
      context,
      async (transaction) => {
        await takeAssignmentsTurn(transaction.sql, organization.id);
        if (!found)
          await transaction.commit([change(newStream(userStream, userId), creation, transaction.now)]);
        const account = await this.accounts.lockWithin(transaction, userId);
        if (account.user.email !== email || canSignIn(account.user) !== signsIn)
          throw new MellonError('conflict', 'The user has just changed. Try again.');
        checkAddressProven(account.user);
        // The address says nothing of an id that its user chose, unless the invitation names both.
        if (invitation.externalId === undefined) checkIdProven(account.user, account.user.externalId);
        const events = setVouched(account.user, true);
        for (const assignment of invitation.assignments)
          events.push(...(await this.#give(assignment, account.change(events).state, account.sql)));
        await account.commit([account.change(events)]);
      },
    );
    return { userId, externalUserId, created: !found, canSignIn: signsIn, expiresAt };
  }

  async #find({ organization, email, externalId }: Invitation): Promise<User | undefined> {
    const found = await this.users.withAddress(organization.id, email);
    if (found && externalId !== undefined && found.externalId !== externalId)
      throw new MellonError('email_already_taken', 'A user with another external_user_id has this address.');
    return found && (await this.store.load(userStream, found.id)).state;
  }

  async #create({ organization, email, externalId, origin, profile }: Invitation): Promise<UserEvent[]> {
    return createUser(
      {
        organizationId: organization.id,
        userType: 'person',
        email,
        emailVerified: false,
        externalId,
        origin,
        profile,
      },
      externalId === undefined ? undefined : await this.users.find(organization.id, externalId),
    );
  }

  async #give(assignment: Assignment, user: User, sql: Sql): Promise<UserEvent[]> {
    const application = existing(
      (await this.store.load(applicationStream, assignment.applicationId, sql)).state,
    );
    return 'roleId' in assignment
      ? assignRoles(user, application, [definitionIn(application.definitions, 'role', assignment.roleId)])
      : setClaim(
          user,
          application,
          definitionIn(application.definitions, 'claim', assignment.claimDefinitionId),
          assignment.value,
        );
  }
}
