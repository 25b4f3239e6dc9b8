import { isDeepStrictEqual } from 'node:util';
import type { ImportedPasskey, ImportedUser } from '@mellon/contracts';
import { digestOf, isCurrentHash } from '@mellon/service';
import { nameFor } from '../../users/passkeys/names.js';
import { splitNewPasskey } from '../../users/passkeys/new-passkey.js';
import { passkeyAdded } from '../../users/user/decider.js';
import type { UserEvent } from '../../users/user/events.js';
import type { User } from '../../users/user/state.js';
import { lacksAny, rowProblem } from './decider.js';
import { applyTo, type Draft, type Rules } from './draft.js';
import type { Known } from './known.js';

export const saltOf = (hash: string): Buffer => Buffer.from(hash.split('$')[4] ?? '', 'base64');

export function passwordEvents(
  known: Known,
  draft: Draft,
  { password_hash: hash }: ImportedUser,
): UserEvent[] {
  if (
    hash === undefined ||
    draft.user.passwordChangedHere ||
    hash === draft.hash ||
    known.hashes.get(draft.user.id)?.includes(digestOf(hash))
  )
    return [];
  if (draft.user.userType === 'entity') throw rowProblem('password_hash', 'An entity has no password.');
  draft.hash = hash;
  return [{ type: 'user.password_set', data: { imported: true } }];
}

const hasFactor = ({ totp, second_factor }: ImportedUser): boolean =>
  Boolean(totp?.length) || second_factor !== undefined;

/** One that was set or removed here, and an app with which the user has signed in here. Replacing those takes `user:2fa`. */
const isFactorSettled = ({ usedIds }: Known, { id, secondFactor, factorChangedHere }: User): boolean =>
  factorChangedHere === true || (secondFactor === 'totp' && usedIds.has(id));

/** The mere word that there was a factor replaces no app. */
export function factorEvents(known: Known, draft: Draft, row: ImportedUser): UserEvent[] {
  const { user } = draft;
  const { totp: authenticators = [], second_factor, recovery_code_hashes: recoveryHashes = [] } = row;
  if (
    recoveryHashes.some(
      (hash) =>
        !hasFactor(row) || !isCurrentHash(hash) || !saltOf(hash).equals(saltOf(recoveryHashes[0] ?? '')),
    )
  )
    throw rowProblem('recovery_code_hashes', 'These must be as Mellon exports them, beside a second factor.');
  if (!hasFactor(row) || isFactorSettled(known, user)) return [];
  if (user.userType === 'entity') throw rowProblem('second_factor', 'An entity has no second factor.');

  const hasApp = authenticators.length > 0;
  const held = draft.factor?.authenticators ?? known.authenticators.get(user.id);
  if (hasApp ? isDeepStrictEqual(held, authenticators) : user.secondFactor !== null) return [];
  draft.factor = { authenticators, recoveryHashes };
  const owesAuthenticator = !hasApp && second_factor === 'unknown' ? true : undefined;
  return [
    {
      type: 'user.second_factor_set',
      data: { factor: hasApp ? 'totp' : 'email', imported: true, owesAuthenticator },
    },
  ];
}

export function addPasskey(
  known: Known,
  draft: Draft,
  [index, passkey]: [number, ImportedPasskey],
  rules: Rules,
  now: string,
): void {
  const {
    credential_id: credentialId,
    public_key: publicKey,
    user_handle: userHandle,
    rp_id: rpId,
  } = passkey;
  const { confinedTo = rpId } = rules;
  if (rpId !== confinedTo)
    throw rowProblem(
      `passkeys.${index}.rp_id`,
      `The application's RP ID is ${confinedTo}, where this passkey does not work.`,
    );
  if (known.credentialIds.has(credentialId) || !lacksAny(draft.user, [passkey]))
    throw rowProblem(
      `passkeys.${index}.credential_id`,
      'This passkey is registered already.',
      'credential_already_registered',
    );
  const described = {
    aaguid: passkey.aaguid ?? '00000000-0000-0000-0000-000000000000',
    transports: passkey.transports ?? [],
    attested: false,
  };
  const use = {
    signCount: passkey.sign_count,
    backupEligible: passkey.backup_eligible,
    backedUp: passkey.backed_up,
    userVerified: false,
  };
  const { facts, usageRow } = splitNewPasskey(
    { credentialId, publicKey, userHandle, rpId, ...described, ...use },
    now,
  );
  applyTo(draft, `passkeys.${index}.name`, now, (user) => [
    passkeyAdded({ ...facts, name: nameFor(user, facts, passkey.name ?? undefined) }, { by: 'import' }),
  ]);
  draft.usageRows.push(usageRow);
}

export const isFactorOverruled = (known: Known, user: User, row: ImportedUser): boolean =>
  hasFactor(row) &&
  isFactorSettled(known, user) &&
  !isDeepStrictEqual(row.totp ?? [], known.authenticators.get(user.id) ?? null);
