import { MellonError, type RegistrationMode } from '@mellon/contracts';
import { existing, type Recorded } from '@mellon/event-store';
import type { PasskeyFacts, UserEvent, UserOrigin } from './events.js';

export type UserStatus = 'active' | 'inactive' | 'suspended' | 'locked';

export interface Passkey extends PasskeyFacts {
  createdAt: string;
  revokedAt: string | null;
}

export interface User {
  id: string;
  organizationId: string;
  /** The user's own id where none was given. */
  externalId: string;
  status: UserStatus;
  origin: UserOrigin;
  passkeys: Passkey[];
  createdAt: string;
}

export function evolve(state: User | undefined, event: Recorded<UserEvent>): User {
  switch (event.type) {
    case 'user.created':
      return {
        ...event.data,
        id: event.streamId,
        externalId: event.personal?.externalId ?? event.streamId,
        status: 'active',
        passkeys: [],
        createdAt: event.occurredAt,
      };
    case 'user.passkey_added': {
      const user = existing(state);
      const passkey = { ...event.data, createdAt: event.occurredAt, revokedAt: null };
      return { ...user, passkeys: [...user.passkeys, passkey] };
    }
  }
}

export interface SignUpRequest {
  organizationId: string;
  registration: RegistrationMode;
  externalId: string | undefined;
  /** Whether a user of the organization has that id, as an external or an internal one. */
  idTaken: boolean;
}

/** The publishable key proves nothing, so it can make a new user and never reach an existing one. */
export function checkSignUp({ registration, externalId, idTaken }: SignUpRequest): void {
  const hint = 'Change it with `mellon org update <organization> --registration <mode>`.';
  if (registration === 'ticket') {
    throw new MellonError(
      'forbidden',
      'Sign-up needs a ticket: the organization\'s registration is "ticket".',
      {
        hint,
      },
    );
  }
  // Before the next check, so that a closed organization does not reveal who is in it.
  if (registration === 'anonymous' && externalId !== undefined) {
    throw new MellonError(
      'forbidden',
      'The browser may not choose an external_user_id: the organization\'s registration is "anonymous". ' +
        'Leave the id out, or set registration to "open".',
      { hint },
    );
  }
  if (idTaken) throw userAlreadyExists();
}

export function signUp(request: SignUpRequest, passkey: PasskeyFacts): UserEvent[] {
  checkSignUp(request);
  const { organizationId, externalId } = request;
  return [
    {
      type: 'user.created',
      data: { organizationId, origin: 'self_registered' },
      personal: externalId === undefined ? undefined : { externalId },
    },
    { type: 'user.passkey_added', data: passkey },
  ];
}

export function userAlreadyExists(): MellonError {
  return new MellonError(
    'user_already_exists',
    'A user with this external_user_id exists already. Sign in instead.',
  );
}
