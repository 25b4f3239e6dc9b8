import { challengeLifetimeSeconds, MellonError } from '@mellon/contracts';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import type { ActiveCompany } from '../../tenancy/companies/directory.js';
import type { Assurance } from '../../tokens/claims/acr.js';
import { isRequired } from '../../users/factors/policy.js';

export type LoginOutcome =
  | { type: 'signed_in'; userId: string; sessionId: string; amr: string[] }
  /** The user goes on with the account that is signed in. */
  | { type: 'account_kept' }
  | { type: 'consented' }
  | { type: 'retried' }
  | { type: 'company_chosen'; slug: string }
  /** The client does not let the user in. A hook that has refused them gives its `message`. */
  | { type: 'refused'; message?: string }
  | { type: 'cancelled' };

/** The record that somebody must sign in for a client: what was asked, what is still needed, and what came of it. */
export interface StoredLoginRequest {
  clientId: string;
  /** The organization's own domain, if the login began there. */
  domain?: string;
  /**
   * `access` means that the user has been refused, and may only go back or use another account. `account` means that
   * they choose between the account that is signed in and another. `retry` means that a hook has failed.
   */
  needs: 'login' | 'consent' | 'access' | 'account' | 'company' | 'retry';
  /** The slug of the company that the session is to be in. */
  companySlug?: string;
  /** What a hook has said in refusing the user. */
  refusal?: string;
  /** A hook has asked for it. */
  needsSecondFactor?: boolean;
  /** The user who is signed in to this browser already. */
  userId?: string;
  scopes: string[];
  /** The audiences of the registered APIs that were asked for. */
  apis: string[];
  /** Where the client gets its answer. */
  redirectUri?: string;
  /** The least that the login must prove. */
  assurance: Assurance;
  loginHint?: string;
  /** The client has asked for a new login, so an upstream provider is asked for one too. */
  forcesLogin?: boolean;
  /** The languages that the client asked for, separated by spaces. */
  locales?: string;
  /** The browser signs in to approve another device. */
  forDevice: boolean;
  /** Where the browser goes once there is an outcome. */
  returnTo: string;
  /** An identity waits to be linked to whoever signs in. `returnTo` then leads to the page that does it, and that to `resumeAt`. */
  linking?: { connectionId: string; name: string; resumeAt: string };
  /** This user has just been through the provider, so "SSO only" is met although another method completes the login. */
  provedUpstream?: { userId: string; connectionId: string };
  /** In milliseconds since the epoch. */
  expiresAt: number;
  outcome?: LoginOutcome;
  /** What the protocol that made the request needs in order to answer its client. Nothing else reads it. */
  protocolState: object;
}

export interface LoginRequest extends StoredLoginRequest {
  id: string;
  organizationId: string;
  client: ActiveClient;
  company?: ActiveCompany;
  /** Whose session the login opens. That is its client's, unless it is to approve a device. */
  sessionFor: Pick<ActiveClient, 'clientId' | 'sessionSeconds'>;
  /** The login's pages hold this secret, and they are shown only to the browser that has the login's cookie. */
  secret: string;
}

/** For a step-up, the login's pages and its judge see a stricter client. */
export function steppedUp(
  client: ActiveClient,
  { assurance, needsSecondFactor }: StoredLoginRequest,
): ActiveClient {
  if (assurance === 'passkey')
    return {
      ...client,
      // Under "SSO only" a passkey counts only after the provider.
      providers: client.providers.filter(({ domains }) => Object.values(domains).includes(true)),
      loginMethods: client.loginMethods.filter((method) => method === 'passkey'),
    };
  if (isRequired(client.twoFactorPolicy)) return client;
  // A user who has no factor gets a code by mail. If they could set up an app instead, so could whoever has their password.
  if (needsSecondFactor) return { ...client, twoFactorPolicy: 'required_email' };
  return assurance === 'two_factors' ? { ...client, twoFactorPolicy: 'required' } : client;
}

export const loginLifetimeSeconds = 3600;

/** The challenge that a login page comes with is as old as its login request, and lasts no longer than any other. */
export function checkFirstChallenge({ expiresAt }: StoredLoginRequest, now: number): void {
  const createdAt = expiresAt - loginLifetimeSeconds * 1000;
  if (now >= createdAt + challengeLifetimeSeconds * 1000)
    throw new MellonError('challenge_not_found', 'The challenge has expired. Start again.');
}
