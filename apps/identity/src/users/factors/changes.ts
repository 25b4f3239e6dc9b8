import { MellonError } from '@mellon/contracts';
import type { Change } from '@mellon/event-store';
import type { Account } from '../accounts/account.js';
import { forgetGuesses } from '../lockout/guesses.js';
import type { ConfirmedAuthenticator } from './authenticators.js';
import type { RecoveryCodes } from './recovery-codes.js';

// Each writes the secrets in the account's transaction, and gives the change that must commit in it too.

/** Without an authenticator, the factor is a mailed code. Other sessions that could remove it again are ended. */
export async function setFactor(
  account: Account,
  { salt, hashes }: RecoveryCodes,
  authenticator: ConfirmedAuthenticator | undefined,
  { applicationId, sessionId }: { applicationId: string; sessionId?: string },
): Promise<Change[]> {
  await account.sql.query(
    `insert into identity.factors values ($1, $2, $3, $4, $5)
     on conflict (user_id) do update set sealed_secret = $2, last_step = $3, recovery_salt = $4, recovery_hashes = $5`,
    [account.user.id, authenticator?.sealedSecret, authenticator?.step ?? 0, salt, hashes],
  );
  const factor = authenticator ? 'totp' : 'email';
  return [
    account.change([{ type: 'user.second_factor_set', data: { factor, applicationId } }]),
    ...(await account.consequencesOf({ type: 'second_factor_set', by: 'user', except: sessionId })),
  ];
}

export async function removeFactor(account: Account, applicationId: string | undefined): Promise<Change> {
  await account.sql.query('delete from identity.factors where user_id = $1', [account.user.id]);
  await forgetGuesses(account.sql, account.user.id, 'factor');
  return account.change(
    account.user.secondFactor
      ? [{ type: 'user.second_factor_set', data: { factor: null, applicationId } }]
      : [],
  );
}

export async function replaceRecoveryCodes(
  account: Account,
  { salt, hashes }: RecoveryCodes,
): Promise<Change> {
  if (!account.user.secondFactor)
    throw new MellonError(
      'invalid_transition',
      'The user has no second factor for recovery codes to stand in for.',
    );
  await account.sql.query(
    'update identity.factors set recovery_salt = $2, recovery_hashes = $3 where user_id = $1',
    [account.user.id, salt, hashes],
  );
  return account.change([{ type: 'user.recovery_codes_renewed', data: {} }]);
}
