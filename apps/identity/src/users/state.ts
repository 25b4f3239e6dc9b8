import type { UserType } from '@mellon/contracts';
import { existing, type Recorded } from '@mellon/event-store';
import type { PasskeyFacts, UserEvent, UserOrigin } from './events.js';

export type UserStatus = 'active' | 'inactive' | 'suspended' | 'locked' | 'deleted';

export interface Passkey extends PasskeyFacts {
  name: string | null;
  createdAt: string;
  revokedAt: string | null;
}

export interface User {
  id: string;
  organizationId: string;
  /** The user's own id where none was given. */
  externalId: string;
  userType: UserType;
  email: string | null;
  emailVerified: boolean;
  status: UserStatus;
  origin: UserOrigin;
  passkeys: Passkey[];
  createdAt: string;
}

function withPasskey(user: User, passkeyId: string, changes: Partial<Passkey>): User {
  return {
    ...user,
    passkeys: user.passkeys.map((each) => (each.passkeyId === passkeyId ? { ...each, ...changes } : each)),
  };
}

export function evolve(state: User | undefined, event: Recorded<UserEvent>): User {
  const { streamId: id, occurredAt } = event;
  if (event.type === 'user.created') {
    const { externalId = id, email = null } = event.personal ?? {};
    return { ...event.data, id, externalId, email, status: 'active', passkeys: [], createdAt: occurredAt };
  }

  const user = existing(state);
  switch (event.type) {
    case 'user.email_changed':
      return { ...user, ...event.data, email: event.personal?.email ?? null };
    case 'user.deleted':
      return { ...user, status: 'deleted' };
    case 'user.passkey_added': {
      const passkey = {
        ...event.data,
        name: event.personal?.name ?? null,
        createdAt: occurredAt,
        revokedAt: null,
      };
      return { ...user, passkeys: [...user.passkeys, passkey] };
    }
    case 'user.passkey_renamed':
      return withPasskey(user, event.data.passkeyId, { name: event.personal?.name ?? null });
    case 'user.passkey_revoked':
      return withPasskey(user, event.data.passkeyId, { revokedAt: occurredAt });
    case 'user.recovered':
      return user;
  }
}

export function livePasskeys({ passkeys }: User, rpId?: string): Passkey[] {
  return passkeys.filter(
    (passkey) => passkey.revokedAt === null && (rpId === undefined || passkey.rpId === rpId),
  );
}

/** The only address that Mellon writes to unless a backend names another. */
export function verifiedAddress({
  email,
  emailVerified,
}: Pick<User, 'email' | 'emailVerified'>): string | undefined {
  return emailVerified && email !== null ? email : undefined;
}
