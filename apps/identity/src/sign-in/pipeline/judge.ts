import { builtInClients, type SignInMethod, type TwoFactorPolicy } from '@mellon/contracts';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import { hasAccess, type AccessFacts } from '../../users/assignments/client-access.js';
import { hasEnoughFactors } from '../../users/factors/policy.js';
import type { CompanyOfUser } from '../../users/memberships/standing.js';
import type { User } from '../../users/user/state.js';
import { isSwitchedOn, type MethodSettings } from '../methods/methods.js';

/** How a user proved who they are, and whether that was just now. */
export interface Proof {
  method: SignInMethod;
  amr: string[];
  /** For a sign-in at an upstream provider. */
  connectionId?: string | null;
  use:
    | { type: 'sign_in' }
    /** A browser's earlier login is to serve another client. It must be newer than `notBefore`. */
    | { type: 'single_sign_on'; provedAt: Date; notBefore: Date }
    /** A session that was opened for this client is to give it a code or more tokens, as at a refresh. */
    | { type: 'continuation' };
}

export interface Facts {
  /** For a client's session the policy is the client's, which is stricter for the console and the CLI. */
  twoFactorPolicy: TwoFactorPolicy;
  /** The application's switches, which hold for a new proof. A client's `loginMethods` already leave out what is off. */
  settings?: MethodSettings;
  /** A sign-in through `/v1` has none. */
  client?: Pick<ActiveClient, 'clientId' | 'access'> & {
    loginMethods: SignInMethod[];
    providers?: { id: string }[];
  };
  user: Pick<User, 'status' | 'secondFactor'>;
  /** What a client's `access` asks about the user. Without it, only a client for everyone lets them in. */
  access?: AccessFacts;
  /** The company that the session is to be in. It is `null` if one is wanted, by the client or by name, and none was found. */
  company?: CompanyRules | null;
}

type CompanyRules = Pick<
  CompanyOfUser,
  'isMember' | 'twoFactorPolicy' | 'ssoOnly' | 'connectionIds' | 'sharedConnectionIds'
>;

export type Verdict =
  | { type: 'allow' }
  | {
      type: 'deny';
      reason: 'user_inactive' | 'method_not_offered' | 'method_off' | 'access_denied' | 'not_a_member';
    }
  | {
      type: 'need';
      step: 'new_login' | 'second_factor' | 'company_factor' | 'company_connection' | 'own_proof';
    };

// These open the admin API, which no sign-in to an application may do.
const withoutSingleSignOn: string[] = [builtInClients.cli, builtInClients.console];

/** What a company asks beside the organization. `failsCompany` says the same of an open session. */
export function judgeInCompany(
  { amr, connectionId }: Pick<Proof, 'amr' | 'connectionId'>,
  company: CompanyRules | null,
): Verdict {
  if (!company?.isMember) return { type: 'deny', reason: 'not_a_member' };
  if (company.ssoOnly && !company.connectionIds.includes(connectionId ?? ''))
    return { type: 'need', step: 'company_connection' };
  // Whoever runs one company's provider can pass for its users, and must not reach their other companies.
  const believed = [...company.connectionIds, ...company.sharedConnectionIds];
  if (amr.includes('federated') && !believed.includes(connectionId ?? ''))
    return { type: 'need', step: 'own_proof' };
  return hasEnoughFactors(amr, { secondFactor: null }, company.twoFactorPolicy)
    ? { type: 'allow' }
    : { type: 'need', step: 'company_factor' };
}

/** The one rule for who gets in: at a sign-in by any method, at single sign-on and at a refresh. */
export function judge({ method, amr, connectionId, use }: Proof, facts: Facts): Verdict {
  const { twoFactorPolicy, settings, client, user, access = { vouched: false, assigned: false } } = facts;
  if (user.status !== 'active') return { type: 'deny', reason: 'user_inactive' };

  const isOffered =
    !client ||
    (method === 'federated'
      ? client.providers?.some(({ id }) => id === connectionId)
      : client.loginMethods.includes(method));

  // A factor that the user added later is not demanded here. `endsSession` decided then which sessions had to end.
  const hasFactors = hasEnoughFactors(
    amr,
    use.type === 'continuation' ? { secondFactor: null } : user,
    twoFactorPolicy,
  );

  if (use.type === 'sign_in' && !isOffered) return { type: 'deny', reason: 'method_not_offered' };
  if (use.type === 'single_sign_on') {
    const takesIt = use.provedAt > use.notBefore && !withoutSingleSignOn.includes(client?.clientId ?? '');
    // This comes before `access`, since the new login may be another user's.
    if (!(takesIt && isOffered && hasFactors)) return { type: 'need', step: 'new_login' };
  }

  if (client && !hasAccess(client.access, access)) return { type: 'deny', reason: 'access_denied' };
  if (settings && !isSwitchedOn(method, settings)) return { type: 'deny', reason: 'method_off' };
  if (!hasFactors) return { type: 'need', step: 'second_factor' };
  return facts.company === undefined
    ? { type: 'allow' }
    : judgeInCompany({ amr, connectionId }, facts.company);
}
