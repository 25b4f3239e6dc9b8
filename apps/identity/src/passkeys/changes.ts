import type { ListedPasskey } from '@mellon/contracts';
import type { Account } from '../accounts/account.js';
import type { Entrance } from '../sign-in/rules.js';
import { choosePasskey, renamePasskey } from './decider.js';
import { describePasskey } from './listing.js';

/** An administrator, who has no entrance, and a backend reach all of a user's passkeys. The user's own session reaches those of its application. */
export interface Manager {
  entrance?: Entrance;
  sessionId?: string;
}

export const reachOf = ({ entrance, sessionId }: Manager): string | undefined =>
  sessionId ? entrance?.rpId : undefined;

export async function rename(
  account: Account,
  manager: Manager,
  wanted: { passkey: string; name: string },
): Promise<ListedPasskey> {
  const passkey = choosePasskey(account.user, wanted.passkey, reachOf(manager));
  await account.commit([account.change(renamePasskey(account.user, passkey, wanted.name))]);
  return describePasskey(account.sql, account.user.id, passkey.passkeyId);
}
