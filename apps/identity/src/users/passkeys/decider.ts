import { MellonError } from '@mellon/contracts';
import { checkActive, passkeyAdded } from '../user/decider.js';
import type { Addition, NamedFacts, Recovery, RevocationReason, UserEvent } from '../user/events.js';
import { unlinkIdentity } from '../user/identities.js';
import { livePasskeys, type Passkey, type User } from '../user/state.js';
import { checkNameFree, nameFor } from './names.js';

const mostPasskeys = 50;

export function checkRoom(user: User): void {
  if (livePasskeys(user).length >= mostPasskeys) {
    throw new MellonError('limit_reached', `A user may have ${mostPasskeys} passkeys at most.`);
  }
}

export function addPasskey(user: User, passkey: NamedFacts, addition: Addition): UserEvent[] {
  checkActive(user);
  checkRoom(user);
  return [passkeyAdded({ ...passkey, name: nameFor(user, passkey, passkey.name) }, addition)];
}

/** Whoever has the lost device may have added passkeys for other applications too, or linked a provider, so all of them go. */
export function recover(
  user: User,
  passkey: NamedFacts,
  recovery: Recovery,
  signsActionsFrom?: string,
): UserEvent[] {
  checkActive(user);
  return [
    ...livePasskeys(user).map(({ passkeyId }): UserEvent => ({
      type: 'user.passkey_revoked',
      data: { passkeyId, reason: 'recovery' },
    })),
    ...user.identities.flatMap((identity) => unlinkIdentity(user, identity, 'recovery')),
    passkeyAdded(passkey, { by: 'recovery', applicationId: recovery.applicationId, signsActionsFrom }),
    { type: 'user.recovered', data: recovery },
  ];
}

export function choosePasskey(user: User, reference: string, rpId?: string): Passkey {
  const live = livePasskeys(user, rpId);
  const found =
    live.find(({ passkeyId }) => passkeyId === reference) ??
    live.find(({ credentialId }) => credentialId === reference);
  if (!found) throw new MellonError('passkey_not_found', 'The user has no such passkey.');
  return found;
}

export function renamePasskey(user: User, { passkeyId, name: current }: Passkey, name: string): UserEvent[] {
  checkNameFree(user, name, passkeyId);
  return name === current ? [] : [{ type: 'user.passkey_renamed', data: { passkeyId }, personal: { name } }];
}

export function revokePasskey({ passkeyId }: Passkey, reason: RevocationReason): UserEvent[] {
  return [{ type: 'user.passkey_revoked', data: { passkeyId, reason } }];
}
