import { isRefusal, type ImportedAuthenticator, type ImportOptions } from '@mellon/contracts';
import type { Row, Stream } from '@mellon/event-store';
import type { Membership, MembershipEvent } from '../../users/memberships/decider.js';
import type { UserEvent } from '../../users/user/events.js';
import { evolve, type User } from '../../users/user/state.js';
import { rowProblem } from './decider.js';

export interface Rules extends ImportOptions {
  organizationId: string;
  /** The application that a row's roles and claims belong to, unless the row names another. */
  applicationId: string | undefined;
  verifiedByDefault: boolean;
  /** A secret key reaches only its own application, which has this RP ID. */
  confinedTo?: string;
}

export interface FactorSecrets {
  authenticators: ImportedAuthenticator[];
  recoveryHashes: string[];
}

export interface PlannedMembership {
  stream: Stream<Membership, MembershipEvent>;
  state: Membership | undefined;
  events: MembershipEvent[];
}

/** A user with what a batch does to them. Each row works on a copy, so that one which fails leaves no trace. */
export interface Draft {
  stream: Stream<User, UserEvent>;
  user: User;
  events: UserEvent[];
  usageRows: Row[];
  /** By the company's id. */
  memberships: Record<string, PlannedMembership>;
  hash?: string;
  factor?: FactorSecrets;
}

export const draftOf = (stream: Draft['stream'], user: User, events: UserEvent[] = []): Draft => ({
  stream,
  user,
  events,
  usageRows: [],
  memberships: {},
});

export const copyOf = (draft: Draft): Draft => ({
  ...draft,
  events: [...draft.events],
  usageRows: [...draft.usageRows],
  memberships: { ...draft.memberships },
});

/** A refusal becomes a problem with this field of the row. */
export function asProblemWith<Result>(field: string, decide: () => Result): Result {
  try {
    return decide();
  } catch (error) {
    throw isRefusal(error)
      ? rowProblem(field, error.refusal.details?.[0]?.message ?? error.message, error.code)
      : error;
  }
}

/** Says whether that has changed anything. */
export function applyTo(
  draft: Draft,
  field: string,
  now: string,
  decide: (user: User) => UserEvent[],
): boolean {
  const events = asProblemWith(field, () => decide(draft.user));
  for (const event of events)
    draft.user = evolve(draft.user, { ...event, streamId: draft.user.id, occurredAt: now });
  draft.events.push(...events);
  return events.length > 0;
}
