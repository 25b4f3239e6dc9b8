import type { Reaction } from '../../users/accounts/account.js';
import { endToken } from './decider.js';
import { adminTokenStream } from './stream.js';

const liveTokens = `
  select id from identity.admin_tokens where user_id = $1 and revoked_at is null and (expires_at is null or expires_at > $2)`;

/** Revokes the admin tokens that are tied to a user who is shut out. */
export const adminTokenReaction: Reaction = async (account, { type }) =>
  type === 'shut_out' ? account.decideEach(adminTokenStream, [liveTokens], endToken) : [];
