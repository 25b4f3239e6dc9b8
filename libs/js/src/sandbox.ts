import type { MellonConfig } from './config.js';
import type { SignInResult, SignUpResult } from './passkeys.js';
import type { ValidSession } from './session.js';

/** What the sandbox hands out. Mellon never accepts it, and your backend may only in development. */
export const SANDBOX_SESSION_TOKEN = 'trymellon_sandbox_session_token_v1';

const tokenOf = ({ sandboxToken }: MellonConfig): string => sandboxToken ?? SANDBOX_SESSION_TOKEN;

export function warnOffLocalhost({ logger }: MellonConfig): void {
  if (typeof location !== 'undefined' && !/(^|\.)localhost$|^127\.|^\[::1]$/.test(location.hostname))
    (logger ?? console).warn('The sandbox is on outside localhost: anybody can sign in.');
}

export function sandboxSignIn(config: MellonConfig, externalUserId = 'sandbox'): SignInResult & SignUpResult {
  return {
    ...{
      success: true,
      authenticated: true,
      status: 'sandbox',
      credentialId: 'sandbox',
      credential_id: 'sandbox',
    },
    sessionToken: tokenOf(config),
    user: { userId: 'sandbox-user', externalUserId, isAnonymous: false },
    signals: { userVerification: false, backupEligible: false, backupStatus: false },
  };
}

/** Only a client that is itself in the sandbox takes its token. */
export function sandboxSession(config: MellonConfig, token: string): ValidSession | undefined {
  return config.sandbox && token === tokenOf(config)
    ? {
        valid: true,
        userId: 'sandbox-user',
        externalUserId: 'sandbox',
        tenantId: 'sandbox-tenant',
        appId: 'sandbox-app',
      }
    : undefined;
}
