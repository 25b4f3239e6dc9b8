import { MellonError } from '@mellon/contracts';
import { existing, type Recorded } from '@mellon/event-store';
import type { RoleIds } from '../../tenancy/companies/decider.js';

export interface InvitationFacts {
  organizationId: string;
  companyId: string;
  /** The application that its mail names, and that a newcomer signs up through. */
  applicationId: string;
  isAdmin: boolean;
  roleIds: RoleIds;
  /** The company's administrator who sent it, if one did. It is good only while they could send it again. */
  invitedBy: string | null;
  returnUrl?: string;
}

/** An offer of membership to whoever reads a mailbox. */
export interface CompanyInvitation extends InvitationFacts {
  id: string;
  email: string;
  state: 'pending' | 'accepted' | 'revoked';
  /** If it has created its user: the link with which they choose how to sign in. */
  codeId?: string;
  createdAt: string;
  expiresAt: string;
}

/** An administrator of the company who sends it again becomes its sender. */
type Renewal = Pick<CompanyInvitation, 'expiresAt' | 'invitedBy'>;

export type InvitationEvent =
  | { type: 'invitation.sent'; data: InvitationFacts & { expiresAt: string }; personal?: { email: string } }
  | { type: 'invitation.resent'; data: Renewal }
  | { type: 'invitation.revoked'; data: object }
  | { type: 'invitation.accepted'; data: { userId: string; codeId?: string } };

export function evolve(
  state: CompanyInvitation | undefined,
  event: Recorded<InvitationEvent>,
): CompanyInvitation {
  switch (event.type) {
    case 'invitation.sent':
      return {
        ...event.data,
        id: event.streamId,
        email: event.personal?.email ?? '',
        state: 'pending',
        createdAt: event.occurredAt,
      };
    case 'invitation.resent':
      return { ...existing(state), ...event.data };
    case 'invitation.revoked':
      return { ...existing(state), state: 'revoked' };
    case 'invitation.accepted':
      return { ...existing(state), state: 'accepted', codeId: event.data.codeId };
  }
}

export const noSuchInvitation = (): MellonError =>
  new MellonError('not_found', 'There is no such invitation, or it is no longer open.');

export const isOpen = ({ state, expiresAt }: CompanyInvitation, now: string): boolean =>
  state === 'pending' && expiresAt > now;

function whileOpen(invitation: CompanyInvitation, now: string, event: InvitationEvent): InvitationEvent[] {
  if (!isOpen(invitation, now)) throw noSuchInvitation();
  return [event];
}

export const sendInvitation = (
  facts: InvitationFacts,
  email: string,
  expiresAt: string,
): InvitationEvent[] => [{ type: 'invitation.sent', data: { ...facts, expiresAt }, personal: { email } }];

export const resendInvitation = (
  invitation: CompanyInvitation,
  data: Renewal,
  now: string,
): InvitationEvent[] => whileOpen(invitation, now, { type: 'invitation.resent', data });

export const revokeInvitation = (invitation: CompanyInvitation, now: string): InvitationEvent[] =>
  whileOpen(invitation, now, { type: 'invitation.revoked', data: {} });

export const acceptInvitation = (
  invitation: CompanyInvitation,
  data: { userId: string; codeId?: string },
  now: string,
): InvitationEvent[] => whileOpen(invitation, now, { type: 'invitation.accepted', data });
