import { randomUUIDv7 } from 'node:crypto';
import {
  hasCode,
  MellonError,
  originAt,
  type CallContext,
  type Input,
  type Output,
  type OutputOf,
  type routes,
  type UserType,
} from '@mellon/contracts';
import { change, newStream, takeTurn } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import { Account } from '../accounts/account.js';
import { Accounts } from '../accounts/accounts.js';
import { checkType, createUser } from '../user/decider.js';
import { UserDirectory } from '../user/directory.js';
import { userStream } from '../user/stream.js';
import { checkIdProven, setVouched } from '../user/vouching.js';
import { issueTicket, type Issuing } from './decider.js';
import { newTicket } from './new-ticket.js';
import { redirectOfTicket } from './redirect.js';
import { countLiveTickets, voidLinks } from './voiding.js';

type Issued = OutputOf<typeof routes.issueRecoveryLink>;

interface Order extends Pick<Issuing, 'purpose' | 'ttlSeconds' | 'link' | 'byMailedCode' | 'redirectUrl'> {
  application: ActiveApplication;
  contextHash?: string;
  /** The issuer knows the holder, and vouches for them. */
  vouches?: boolean;
}

const liveEntityTickets = `
  select from identity.tickets where application_id = $1 and expires_at > $2
    and state = 'live' and user_type = 'entity' and purpose = 'enrollment'`;

function holderIn({ entity_id, external_user_id }: Input<'issueTicket'>): {
  externalId: string;
  userType: UserType;
} {
  if (entity_id !== undefined && external_user_id === undefined)
    return { externalId: entity_id, userType: 'entity' };
  if (external_user_id !== undefined && entity_id === undefined)
    return { externalId: external_user_id, userType: 'person' };
  throw MellonError.invalid([
    { path: 'entity_id', message: 'or external_user_id is required, and not both' },
  ]);
}

@Injectable()
export class TicketIssuer {
  constructor(
    private readonly unitOfWork: UnitOfWork,
    private readonly users: UserDirectory,
    private readonly accounts: Accounts,
    private readonly settings: IdentitySettings,
  ) {}

  /** A holder who does not exist is created with the ticket, so that nobody can take the id in between. */
  async forEnrollment(
    application: ActiveApplication,
    request: Input<'issueTicket'>,
    context: CallContext,
  ): Output<'issueTicket'> {
    const holder = { ...holderIn(request), organizationId: application.organizationId };
    const order: Order = {
      application,
      purpose: 'enrollment',
      ttlSeconds: request.ttl_seconds,
      contextHash: request.context_hash,
      vouches: request.vouched,
      redirectUrl: redirectOfTicket(application, request.redirect_url),
    };

    const attempt = async (): Output<'issueTicket'> => {
      const found = await this.users.find(holder.organizationId, holder.externalId);
      if (found) checkType(found, holder.userType);
      if (found && !order.vouches) checkIdProven(found, holder.externalId);
      return this.unitOfWork.run(context, async (transaction) => {
        if (holder.userType === 'entity')
          await takeTurn(transaction.sql, `entity tickets of ${application.id}`);
        const userId = found?.id ?? randomUUIDv7();
        if (!found)
          await transaction.commit([
            change(newStream(userStream, userId), createUser(holder, undefined), transaction.now),
          ]);
        return {
          ...(await this.issue(await this.accounts.lockWithin(transaction, userId), order)),
          user_created: !found,
          context_hash: order.contextHash,
        };
      });
    };
    return attempt().catch((error: unknown) => {
      // Another request created the holder first.
      if (hasCode(error, 'user_already_exists')) return attempt();
      throw error;
    });
  }

  forUser(userId: string, order: Order, context: CallContext): Promise<Issued> {
    return this.accounts.lock(userId, context, (account) => this.issue(account, order));
  }

  async issue(account: Account, { application, contextHash, vouches, ...order }: Order): Promise<Issued> {
    const { user, now, sql } = account;
    // A link lasts for days, so that of an earlier mail must not outlive its reminder.
    const replaced = order.link ? await voidLinks(account) : [];
    const live = {
      ofUser: (await countLiveTickets(account)) - replaced.length,
      ofEntities: (await sql.query(liveEntityTickets, [application.id, now])).length,
    };

    const events = issueTicket(user, { ...order, application, live }, now);
    const { issued, secretRow, secret, url } = newTicket(
      events,
      now,
      originAt(this.settings.MELLON_PUBLIC_URL, application.linkDomain),
      contextHash,
    );
    const vouching = account.change(vouches ? setVouched(user, true) : []);
    await account.commit([...replaced, vouching, issued], [secretRow]);
    return {
      ticket_id: secret,
      enrollment_id: issued.state.id,
      enrollment_url: url,
      expires_at: issued.state.expiresAt,
      user_id: user.id,
      self_registered: user.origin === 'self_registered',
    };
  }
}
