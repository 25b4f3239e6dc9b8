import type { ListedPasskey } from '@mellon/contracts';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import type { Account } from '../accounts/account.js';
import { choosePasskey, renamePasskey } from './decider.js';
import { describePasskey } from './listing.js';

/** An administrator, who acts in no application, and a backend reach all of a user's passkeys. The user's own session reaches those of its application. */
export interface Manager {
  application?: ActiveApplication;
  sessionId?: string;
}

export const reachOf = ({ application, sessionId }: Manager): string | undefined =>
  sessionId ? application?.rpId : undefined;

export async function rename(
  account: Account,
  manager: Manager,
  wanted: { passkey: string; name: string },
): Promise<ListedPasskey> {
  const passkey = choosePasskey(account.user, wanted.passkey, reachOf(manager));
  await account.commit([account.change(renamePasskey(account.user, passkey, wanted.name))]);
  return describePasskey(account.sql, account.user.id, passkey.passkeyId);
}
