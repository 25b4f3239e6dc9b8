import { MellonError, type EnrollmentSettings } from '@mellon/contracts';
import { existing, type Recorded } from '@mellon/event-store';
import { addSeconds } from '@mellon/service';
import { checkActive } from '../user/decider.js';
import type { RecoveryMethod } from '../user/events.js';
import type { User } from '../user/state.js';
import { subjectOf } from '../user/subject.js';
import type { TicketEvent, TicketFacts } from './events.js';

export interface Ticket extends TicketFacts {
  id: string;
  externalUserId: string;
  state: 'live' | 'spent' | 'void';
}

export interface Issuing {
  application: EnrollmentSettings & { id: string };
  purpose: TicketFacts['purpose'];
  ttlSeconds: number | undefined;
  link?: TicketFacts['link'];
  byMailedCode?: true;
  redirectUrl?: string;
  /** How many tickets can be used now: the user's own, and those of all the application's entities. */
  live: { ofUser: number; ofEntities: number };
}

const mostForOneUser = 5;
const defaultTtlSeconds = 300;

export function evolve(state: Ticket | undefined, event: Recorded<TicketEvent>): Ticket {
  switch (event.type) {
    case 'ticket.issued':
      return {
        ...event.data,
        redirectUrl: event.data.redirectUrl ?? event.data.link?.redirectUrl,
        id: event.streamId,
        externalUserId: event.personal?.externalUserId ?? event.data.userId,
        state: 'live',
      };
    case 'ticket.spent':
      return { ...existing(state), state: 'spent' };
    case 'ticket.voided':
      return { ...existing(state), state: 'void' };
  }
}

const enrollsEntity = ({ userType, purpose }: Pick<TicketFacts, 'userType' | 'purpose'>): boolean =>
  userType === 'entity' && purpose === 'enrollment';

function checkEnabled({ enrollmentEnabled }: EnrollmentSettings): void {
  if (enrollmentEnabled) return;
  throw new MellonError(
    'enrollment_not_enabled',
    "Entity enrollment is off: the application's enrollmentEnabled is false.",
    {
      hint: 'Switch it on with `mellon app update <application> --enrollment on`.',
    },
  );
}

export function issueTicket(
  user: User,
  { application, purpose, ttlSeconds, link, byMailedCode, redirectUrl, live }: Issuing,
  now: string,
): TicketEvent[] {
  checkActive(user);
  const forEntity = enrollsEntity({ userType: user.userType, purpose });
  if (forEntity) checkEnabled(application);

  const [count, most, owner] = forEntity
    ? [live.ofEntities, application.enrollmentMaxTickets, "application's entities have"]
    : [live.ofUser, mostForOneUser, 'user has'];
  if (count >= most) {
    const code = purpose === 'recovery' ? 'recovery_ticket_limit_exceeded' : 'ticket_limit_exceeded';
    throw new MellonError(
      code,
      `The ${owner} ${most} live tickets already. Wait for one to be used or to expire.`,
    );
  }

  const lifetime = ttlSeconds ?? (forEntity ? application.enrollmentTtlSeconds : defaultTtlSeconds);
  const data = {
    ...subjectOf(user, application.id),
    purpose,
    link,
    byMailedCode,
    redirectUrl,
    expiresAt: addSeconds(now, lifetime).toISOString(),
  };
  return [{ type: 'ticket.issued', data, personal: { externalUserId: user.externalId } }];
}

export function ticketNotFound(): MellonError {
  return new MellonError('ticket_not_found', 'There is no such ticket.');
}

function checkUnspent(ticket: Ticket | undefined, applicationId: string): asserts ticket is Ticket {
  if (ticket?.applicationId !== applicationId) throw ticketNotFound();
  if (ticket.state === 'spent')
    throw new MellonError('ticket_already_consumed', 'The ticket has been used already.');
}

export function checkUsable(ticket: Ticket, application: Issuing['application'], now: string): void {
  checkUnspent(ticket, application.id);
  if (ticket.state === 'void' || ticket.expiresAt <= now)
    throw new MellonError('ticket_expired', 'The ticket has expired.');
  if (enrollsEntity(ticket)) checkEnabled(application);
}

export function spendTicket(ticket: Ticket, application: Issuing['application'], now: string): TicketEvent[] {
  checkUsable(ticket, application, now);
  return [{ type: 'ticket.spent', data: {} }];
}

export function voidTicket({ state }: Ticket): TicketEvent[] {
  return state === 'live' ? [{ type: 'ticket.voided', data: {} }] : [];
}

export function withdrawTicket(ticket: Ticket | undefined, applicationId: string): TicketEvent[] {
  checkUnspent(ticket, applicationId);
  return voidTicket(ticket);
}

export const recoveryMethodOf = ({ byMailedCode }: Ticket): RecoveryMethod =>
  byMailedCode ? 'otp' : 'enrollment_url';
