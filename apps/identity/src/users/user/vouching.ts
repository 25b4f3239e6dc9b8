import { MellonError } from '@mellon/contracts';
import type { UserEvent } from './events.js';
import type { User } from './state.js';

type Vouchable = Pick<User, 'origin' | 'vouched'>;

/** Whether an administrator, a backend or an import has said who this is. Signing up says nothing of that. */
export const isVouchedFor = ({ origin, vouched }: Vouchable): boolean =>
  vouched ?? origin !== 'self_registered';

export function setVouched(user: Vouchable, vouched: boolean | undefined): UserEvent[] {
  // A no is recorded even where it changes nothing yet, since it also overrules a company's vouching.
  if (vouched === undefined || vouched === user.vouched || (vouched && isVouchedFor(user))) return [];
  return [{ type: 'user.vouching_changed', data: { vouched } }];
}

/** Whoever signs up can choose an id that is meant for somebody else. An id that Mellon made up was taken from nobody. */
export const hasUnprovenId = (user: Vouchable & Pick<User, 'id' | 'externalId'>): boolean =>
  user.origin === 'self_registered' && user.externalId !== user.id && !isVouchedFor(user);

/** What is meant for the rightful owner of such an id, be it a ticket or an admin role, would go to an account that a stranger can open. */
export function checkIdProven(user: Parameters<typeof hasUnprovenId>[0], namedAs: string): void {
  if (!hasUnprovenId(user) || namedAs !== user.externalId) return;
  throw new MellonError(
    'user_not_vouched',
    'Somebody signed up with this id without proving that it is theirs, and would keep their passkey.',
    {
      hint: 'If you know that this is the right person, send `vouched: true` or run `mellon user update <user> --vouched on`. If not, delete that user.',
    },
  );
}
