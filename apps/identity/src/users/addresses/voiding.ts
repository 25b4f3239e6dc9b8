import type { Reaction } from '../accounts/account.js';
import { isUndoLink, voidCodes } from '../codes/voiding.js';
import { isLaterThan } from './decider.js';

/** Only those who run the organization can end an undo link before its time. */
export const undoLinkReaction: Reaction = async (account, { type, by }) => {
  if (by === 'deletion' || (type === 'address_distrusted' && by === 'administrator'))
    return voidCodes(account, isUndoLink);
  if (type !== 'address_distrusted' || by !== 'application') return [];

  // A backend may be helping the owner, or relaying the intruder's wish. Either way the earliest link is the owner's.
  const voided = await voidCodes(account, isUndoLink);
  return voided.filter(({ state }) => voided.some((other) => isLaterThan(state, other.state)));
};
