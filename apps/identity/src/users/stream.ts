import { row, type StreamType } from '@mellon/event-store';
import { evolve, type User } from './decider.js';
import type { UserEvent } from './events.js';
import { PasskeyRow, UserRow } from './tables.js';

export const userStream: StreamType<User, UserEvent> = {
  name: 'user',
  evolve,
  userOf: ({ id }) => id,
  tables: [UserRow, PasskeyRow],
  rows: ({ passkeys, ...user }) => [
    row(UserRow, user),
    ...passkeys.map(({ passkeyId, ...passkey }) =>
      row(PasskeyRow, { ...passkey, id: passkeyId, organizationId: user.organizationId, userId: user.id }),
    ),
  ],

  announce(event, user) {
    const ids = { tenant_id: user.organizationId, user_id: user.id, external_user_id: user.externalId };
    switch (event.type) {
      case 'user.created':
        return [{ type: 'user.created', data: ids }];
      case 'user.passkey_added': {
        const { credentialId, rpId } = event.data;
        return [{ type: 'credential.added', data: { ...ids, credential_id: credentialId, rp_id: rpId } }];
      }
    }
  },
};
