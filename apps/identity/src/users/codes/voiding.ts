import type { Change } from '@mellon/event-store';
import type { Account, Reaction } from '../accounts/account.js';
import { voidCode, type Code } from './decider.js';
import { codeStream } from './stream.js';

const liveCodes = `select id from identity.codes where user_id = $1 and expires_at > $2 and state in ('live', 'claimed')`;

export function voidCodes(account: Account, isMeant: (code: Code) => boolean): Promise<Change<Code>[]> {
  return account.decideEach(codeStream, [liveCodes], (code) => (isMeant(code) ? voidCode(code) : []));
}

/** A link that undoes a change of address must outlast whatever an intruder does next, so it has rules of its own. */
export const isUndoLink = ({ purpose, state }: Code): boolean => purpose === 'email_undo' && state === 'live';

export const codeReaction: Reaction = async (account, { type, except }) => {
  switch (type) {
    case 'shut_out':
    case 'address_distrusted':
    case 'password_set':
      return voidCodes(account, (code) => code.id !== except && !isUndoLink(code));
    // A code that was issued to an ordinary user must not open an administrator's account. An invitation stays, since
    // it went to the address on file and to nobody else.
    case 'promoted':
      return voidCodes(account, ({ purpose }) => purpose !== 'invitation');
    default:
      return [];
  }
};
