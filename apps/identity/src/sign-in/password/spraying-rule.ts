export interface WrongPasswords {
  address: number;
  organization: number;
}

export type Scope = keyof WrongPasswords;

export type Defence = { type: 'none' } | { type: 'proof_of_work' | 'refusal'; scope: Scope };

const refusalFactor = 10;
// A typing error or two never shuts anybody out.
const forgiven = 2;

/**
 * What a password attempt meets after this many wrong ones, whichever accounts they were for. An organization under
 * attack refuses only the addresses that have themselves been wrong, or a stranger could lock all its users out.
 */
export function defenceAfter(wrong: WrongPasswords, thresholds: WrongPasswords): Defence {
  const isPast = (scope: Scope, factor = 1): boolean => wrong[scope] >= thresholds[scope] * factor;
  if (isPast('address', refusalFactor)) return { type: 'refusal', scope: 'address' };
  if (isPast('organization', refusalFactor) && wrong.address > forgiven)
    return { type: 'refusal', scope: 'organization' };
  if (isPast('organization')) return { type: 'proof_of_work', scope: 'organization' };
  return isPast('address') ? { type: 'proof_of_work', scope: 'address' } : { type: 'none' };
}
