import { MellonError, type CallContext } from '@mellon/contracts';
import { generateSecret, seconds, StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { SealedStore } from '../../kernel/sealed-store.js';
import type { NewIdentity } from '../../users/user/identities.js';

interface Holder {
  applicationId: string;
  userId: string;
}

const lifetimeSeconds = 15 * seconds.minute;
const keyOf = ({ applicationId, userId }: Holder, ticket: string): string =>
  `${applicationId} ${userId} ${ticket}`;

/** A provider's word on an address opens no account. A ticket lets the account's owner make the link. */
@Injectable()
export class LinkTickets {
  constructor(
    private readonly sealed: SealedStore,
    private readonly strangers: StrangerLimits,
  ) {}

  async issue(
    holder: Holder,
    { connectionId, subject, email }: NewIdentity,
    context: CallContext,
  ): Promise<string> {
    const wanted = { connectionId, subject, email };
    const ticket = generateSecret();
    await this.strangers.keep(JSON.stringify(wanted), context);
    await this.sealed.put('link-ticket', keyOf(holder, ticket), wanted, lifetimeSeconds);
    return ticket;
  }

  /** Anybody else finds nothing, and spends nothing. */
  async spend(holder: Holder, ticket: string): Promise<NewIdentity> {
    const wanted = await this.sealed.take<NewIdentity>('link-ticket', keyOf(holder, ticket));
    if (wanted) return wanted;
    throw new MellonError(
      'challenge_not_found',
      'The link ticket has expired or has been used, or it is for another user or application.',
    );
  }
}
