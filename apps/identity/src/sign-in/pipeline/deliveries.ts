import type { SessionOptions, SignedIn } from '@mellon/contracts';
import { Database, type Sql } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { allowedRedirect, type ActiveApplication } from '../../tenancy/applications/active-applications.js';
import type { Claims } from '../../tokens/claims/claims.js';
import { checkRequestedClaims, readSessionClaims } from '../../tokens/claims/session-claims.js';
import { SessionTokens } from '../../tokens/issuing/session-tokens.js';
import type { Session } from '../../tokens/sessions/decider.js';
import type { LoginRequest } from '../login-requests/login-request.js';
import { LoginRequests } from '../login-requests/login-requests.js';

/** The last step of a sign-in: what its caller gets for the session. */
export interface Delivery<Result> {
  /** The login request that the sign-in answers, if it does. */
  login?: LoginRequest;
  /** The slug of the company that a session token is asked for. */
  company?: string;
  /** Refuses, before anything is spent, what could not be delivered. */
  check?(application: ActiveApplication, sql?: Sql): Promise<void>;
  /** `claims` are those that a hook has added. */
  deliver(
    session: Session,
    application: ActiveApplication,
    more: { sql?: Sql; claims?: Claims },
  ): Promise<Result>;
}

@Injectable()
export class Deliveries {
  constructor(
    private readonly database: Database,
    private readonly tokens: SessionTokens,
    private readonly logins: LoginRequests,
  ) {}

  /** A session token, as `/v1` gives one. */
  token(options: SessionOptions): Delivery<SignedIn> {
    return {
      company: options.company,
      check: (application, sql = this.database) => checkRequestedClaims(application, options, sql),
      deliver: async (session, application, { sql: within, claims }) => ({
        ...(application.companyRequired && !session.company
          ? {
              session_token: await this.tokens.issueForPage(session, application, within),
              company_required: true,
            }
          : {
              session_token: await this.tokens.issue(
                session,
                application,
                {
                  ...claims,
                  ...(await readSessionClaims(application, session, options, within ?? this.database)),
                },
                { within },
              ),
            }),
        user: {
          user_id: session.userId,
          external_user_id: session.externalUserId,
          is_anonymous: session.externalUserId === session.userId,
        },
        redirect_url: allowedRedirect(application, options.success_url),
      }),
    };
  }

  /** The outcome of a login request, from which its protocol answers the client. */
  outcome(login: LoginRequest): Delivery<void> {
    return { login, deliver: (session) => this.logins.complete(login, session) };
  }

  /** The session itself, for a caller that completes the login request later. */
  deferred(login: LoginRequest): Delivery<Session> {
    return { login, deliver: (session) => Promise.resolve(session) };
  }
}
