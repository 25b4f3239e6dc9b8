import { MellonError, type ShownSetupLink } from '@mellon/contracts';
import { existing, type Recorded } from '@mellon/event-store';

/** Lets somebody who has no account set up one company's single sign-on and directory. */
export interface SetupLink {
  id: string;
  organizationId: string;
  companyId: string;
  /** A slug. The connection need not exist yet. */
  connection: string;
  expiresAt: string;
  isRevoked: boolean;
  createdAt: string;
}

export type NewSetupLink = Pick<SetupLink, 'organizationId' | 'companyId' | 'connection' | 'expiresAt'>;

export type SetupLinkEvent =
  { type: 'setup_link.created'; data: NewSetupLink } | { type: 'setup_link.revoked'; data: object };

const mostOpen = 20;

export function evolve(state: SetupLink | undefined, event: Recorded<SetupLinkEvent>): SetupLink {
  return event.type === 'setup_link.created'
    ? { ...event.data, id: event.streamId, isRevoked: false, createdAt: event.occurredAt }
    : { ...existing(state), isRevoked: true };
}

export function statusOf({ isRevoked, expiresAt }: SetupLink, now: string): ShownSetupLink['status'] {
  if (isRevoked) return 'revoked';
  return expiresAt > now ? 'open' : 'expired';
}

/** `open` counts the company's links that still work. */
export function createLink(wanted: NewSetupLink, open: number): SetupLinkEvent[] {
  if (open >= mostOpen)
    throw new MellonError('limit_reached', `A company may have ${mostOpen} open set-up links at most.`);
  return [{ type: 'setup_link.created', data: wanted }];
}

export const revokeLink = ({ isRevoked }: SetupLink): SetupLinkEvent[] =>
  isRevoked ? [] : [{ type: 'setup_link.revoked', data: {} }];

/** A second link goes on where the first has stopped, so it takes the connection that the company has. */
export function defaultConnection(companySlug: string, ownSlugs: string[]): string {
  if (ownSlugs.length > 1)
    throw MellonError.invalid([
      { path: 'connection', message: `is required, since the company has several: ${ownSlugs.join(', ')}` },
    ]);
  return ownSlugs[0] ?? `${companySlug.slice(0, 46)}-sso`;
}
