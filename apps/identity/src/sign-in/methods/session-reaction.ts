import { signInMethod, type SignInMethod } from '@mellon/contracts';
import { endSessions, everySession, type SessionChoice } from '../../tokens/sessions/user-cut-off.js';
import type { Reaction } from '../../users/accounts/account.js';
import type { SecurityChange } from '../../users/accounts/security-change.js';
import { signInMethods } from './methods.js';

const methodsWhere = (fits: (traits: (typeof signInMethods)[SignInMethod]) => boolean): SignInMethod[] =>
  signInMethod.options.filter((method) => fits(signInMethods[method]));

export function sessionsEndedBy(cause: SecurityChange): SessionChoice {
  switch (cause.type) {
    case 'shut_out':
    case 'promoted':
    case 'password_set':
    case 'second_factor_reset':
      return everySession;
    case 'address_distrusted':
      return { methods: methodsWhere(({ restsOn }) => restsOn.includes('mailbox')) };
    case 'password_withdrawn':
      return { methods: methodsWhere(({ restsOn }) => restsOn.includes('password')) };
    case 'identity_unlinked':
      return { methods: methodsWhere(({ restsOn }) => restsOn.includes('identity')) };
    case 'left_company':
      return { companyId: cause.companyId };
    case 'passkey_revoked':
      return { passkeyId: cause.passkeyId };
    // A weak session ends because it could remove the factor again. Others end if they rest on a single factor that is no passkey.
    case 'second_factor_set':
      return {
        methods: methodsWhere(({ freshness }) => freshness === 'weak'),
        singleFactorMethods: methodsWhere(({ restsOn }) => restsOn.some((each) => each !== 'passkey')),
      };
  }
}

export const sessionReaction: Reaction = (account, cause) =>
  endSessions(account, cause.by, { ...sessionsEndedBy(cause), except: cause.except });
