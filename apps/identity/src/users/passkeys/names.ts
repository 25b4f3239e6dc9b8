import { MellonError, passkeyProviders } from '@mellon/contracts';
import type { PasskeyFacts } from '../user/events.js';
import { livePasskeys, type User } from '../user/state.js';

type Described = Pick<PasskeyFacts, 'aaguid' | 'transports'>;

export function defaultName({ aaguid, transports }: Described): string {
  const plugsIn =
    !transports.includes('internal') && transports.some((each) => each === 'usb' || each === 'nfc');
  return passkeyProviders[aaguid] ?? (plugsIn ? 'Security key' : 'Passkey');
}

const folded = (name: string): string => name.normalize('NFKC').toLowerCase();

function isTaken(user: User, name: string, except?: string): boolean {
  return livePasskeys(user).some(
    (each) => each.passkeyId !== except && folded(each.name ?? defaultName(each)) === folded(name),
  );
}

export function checkNameFree(user: User, name: string, except?: string): void {
  if (isTaken(user, name, except))
    throw new MellonError('passkey_name_taken', `The user has a passkey named "${name}" already.`);
}

/** The name to record. An unnamed passkey is shown by its provider's name, and needs its own only if that is taken. */
export function nameFor(user: User, passkey: Described, given: string | undefined): string | undefined {
  if (given !== undefined) {
    checkNameFree(user, given);
    return given;
  }
  const usual = defaultName(passkey);
  if (!isTaken(user, usual)) return undefined;
  for (let number = 2; ; number++) if (!isTaken(user, `${usual} ${number}`)) return `${usual} ${number}`;
}
