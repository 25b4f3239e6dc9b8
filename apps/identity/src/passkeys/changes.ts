import type { ListedPasskey } from '@mellon/contracts';
import type { Account } from '../accounts/account.js';
import type { Entrance } from '../sign-in/rules.js';
import { choosePasskey, renamePasskey, revokePasskey } from './decider.js';
import { describePasskey } from './listing.js';

/** An administrator, who has no entrance, and a backend reach all of a user's passkeys. The user's own session reaches those of its application. */
export interface Manager {
  entrance?: Entrance;
  sessionId?: string;
}

const reachOf = ({ entrance, sessionId }: Manager): string | undefined =>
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

/** A passkey is mostly revoked because its device is lost, so the sessions that it opened end with it. */
export async function revoke(
  account: Account,
  manager: Manager,
  wanted: { passkey: string; force?: string },
): Promise<void> {
  const { entrance, sessionId } = manager;
  const passkey = choosePasskey(account.user, wanted.passkey, reachOf(manager));
  const reason = sessionId ? 'user' : entrance ? 'application' : 'administrator';
  // A mailed code is a way in to this application, and says nothing of one under another RP ID.
  const emailCodesEnabled = entrance?.emailCodesEnabled === true && passkey.rpId === entrance.rpId;
  await account.commit([
    account.change(
      revokePasskey(account.user, passkey, { reason, force: wanted.force === 'true', emailCodesEnabled }),
    ),
    ...(await account.endSessions(reason, { openedBy: passkey.passkeyId, except: sessionId })),
  ]);
}
