import type { Reaction } from '../accounts/account.js';
import { voidApproval } from './decider.js';
import { approvalStream } from './stream.js';

const pending = `select id from identity.approvals where user_id = $1 and expires_at > $2 and state = 'pending'`;

/** One that has been approved needs nothing here, since its session ends like any other. */
export const approvalReaction: Reaction = async (account, { type }) =>
  // A link that was mailed to the old address must show nothing any longer.
  type === 'shut_out' || type === 'promoted' || type === 'address_distrusted'
    ? account.decideEach(approvalStream, [pending], voidApproval)
    : [];
