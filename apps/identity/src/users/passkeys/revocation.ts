import { Injectable } from '@nestjs/common';
import type { Account } from '../accounts/account.js';
import type { Passkey } from '../user/state.js';
import { LastWayIn } from '../ways-in/last-way-in.js';
import { reachOf, type Manager } from './changes.js';
import { choosePasskey, revokePasskey } from './decider.js';

interface Wanted {
  passkey: string;
  force: boolean;
}

const reasonOf = ({ application, sessionId }: Manager): 'user' | 'application' | 'administrator' =>
  sessionId ? 'user' : application ? 'application' : 'administrator';

@Injectable()
export class PasskeyRevocation {
  constructor(private readonly lastWayIn: LastWayIn) {}

  /** Refuses what `revoke` would refuse, and otherwise gives the passkey. */
  async check(account: Account, manager: Manager, { passkey: reference, force }: Wanted): Promise<Passkey> {
    const passkey = choosePasskey(account.user, reference, reachOf(manager));
    await this.lastWayIn.check(account, revokePasskey(passkey, reasonOf(manager)), {
      rpId: passkey.rpId,
      force,
    });
    return passkey;
  }

  /** A passkey is mostly revoked because its device is lost, so the sessions that it opened end with it. */
  async revoke(account: Account, manager: Manager, wanted: Wanted): Promise<void> {
    const passkey = await this.check(account, manager, wanted);
    const reason = reasonOf(manager);
    await account.commit([
      account.change(revokePasskey(passkey, reason)),
      ...(await account.consequencesOf({
        type: 'passkey_revoked',
        by: reason,
        passkeyId: passkey.passkeyId,
        except: manager.sessionId,
      })),
    ]);
  }
}
