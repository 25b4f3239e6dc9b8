import { MellonError } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';
import { digestOf } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { errors } from 'jose';
import { IdentitySettings } from '../../kernel/settings.js';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import { sessionClaims, subjectClaims, type Claims } from '../claims/claims.js';
import { authenticatedAt, methodsOf, type Session } from '../sessions/decider.js';
import { SigningKeys } from '../signing-keys/signing-keys.js';

export interface VerifiedToken {
  sessionId: string;
  userId: string;
  expiresAt: string;
}

/** A hosted page's token changes its user's account, and is no sign-in to the application. */
export type TokenUse = 'session' | 'page';

interface SessionClaims {
  token_use?: string;
  sid: string;
  sub: string;
  exp: number;
}

// Some verifiers refuse an `iat` that is ahead of their own clock by any amount.
const backdatingSeconds = 5;

export const pageTokenSeconds = 600;

export const epochSeconds = (time: string): number => Math.floor(Date.parse(time) / 1000);
export const issuedAt = (time: string): number => epochSeconds(time) - backdatingSeconds;

/** When a session opened now ends. It is counted from the token's `iat`, so that `exp - iat` is the lifetime. */
export function expiryOf(now: string, lifetimeSeconds: number): string {
  return new Date((issuedAt(now) + lifetimeSeconds) * 1000).toISOString();
}

@Injectable()
export class SessionTokens {
  constructor(
    private readonly keys: SigningKeys,
    private readonly settings: IdentitySettings,
  ) {}

  issue(
    session: Session,
    { publishableKey }: ActiveApplication,
    aboutUser: Claims,
    { use = 'session', within }: { use?: TokenUse; within?: Sql } = {},
  ): Promise<string> {
    const iat = issuedAt(session.createdAt);
    const claims = {
      iss: this.settings.MELLON_PUBLIC_URL,
      aud: [use === 'session' ? publishableKey : this.settings.MELLON_PUBLIC_URL],
      ...subjectClaims(session),
      iat,
      exp: epochSeconds(session.expiresAt),
      // A session has one token, however often that is handed out.
      jti: digestOf(session.id),
      token_use: use,
      sid: session.id,
      user_id: session.userId,
      user_type: session.userType,
      entity_id: session.userType === 'entity' ? session.externalUserId : undefined,
      tenant_id: session.organizationId,
      amr: methodsOf(session),
      auth_time: issuedAt(authenticatedAt(session)),
      ...aboutUser,
    };
    return this.keys.sign(claims, { within });
  }

  /** The token with which a hosted page adds a passkey, or a user chooses their company. It lasts about as long as the session is fresh. */
  issueForPage(session: Session, application: ActiveApplication, within?: Sql): Promise<string> {
    return this.issue(
      { ...session, expiresAt: expiryOf(session.createdAt, pageTokenSeconds) },
      application,
      sessionClaims(application),
      { use: 'page', within },
    );
  }

  /** Checks that Mellon issued the token and that it has not expired. Its session may still have ended. */
  async verify(token: string, alsoTaken?: TokenUse): Promise<VerifiedToken> {
    const payload = await this.keys.verify<SessionClaims>(token).catch((cause: unknown) => {
      const problem = cause instanceof errors.JWTExpired ? 'has expired' : 'is not one that Mellon issued';
      throw new MellonError('invalid_session_token', `The session token ${problem}.`, { cause });
    });
    if (payload.token_use !== 'session' && payload.token_use !== (alsoTaken ?? 'session'))
      throw new MellonError('invalid_token_type', 'This is not a session token.');
    return {
      sessionId: payload.sid,
      userId: payload.sub,
      expiresAt: new Date(payload.exp * 1000).toISOString(),
    };
  }
}
