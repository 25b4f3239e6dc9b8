import { readableAddress } from '@mellon/contracts';
import { Database, EventStore, existing } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import Bowser from 'bowser';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import { mayChangeWaysIn } from '../../sign-in/methods/freshness.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { SessionTokens } from '../../tokens/issuing/session-tokens.js';
import { sessionStream } from '../../tokens/sessions/stream.js';
import { someCompaniesOf } from '../../users/memberships/standing.js';
import { listPasskeys } from '../../users/passkeys/listing.js';
import { verifiedAddress } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import { shownScopes, type Page } from '../hosting/answer.js';
import { Renderer } from '../hosting/renderer.js';
import { OwnAccount } from './own-account.js';
import { OwnConsents } from './own-consents.js';
import { OwnIdentities } from './own-identities.js';
import type { CurrentUser } from './self-service.js';

function deviceOf(userAgent: string | null): string {
  const { browser, os } = Bowser.parse(userAgent || 'unknown');
  return [browser.name, os.name].filter(Boolean).join(', ');
}

/** Gathers what the account page shows. */
@Injectable()
export class AccountOverview {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly account: OwnAccount,
    private readonly consents: OwnConsents,
    private readonly identities: OwnIdentities,
    private readonly activeApplications: ActiveApplications,
    private readonly tokens: SessionTokens,
    private readonly renderer: Renderer,
    private readonly clock: Clock,
  ) {}

  async of(self: CurrentUser, request: IssuerRequest): Promise<Page> {
    const me = await this.account.describe(self);
    const application = await this.activeApplications.get(self.applicationId);
    const user = existing((await this.store.load(userStream, self.userId)).state);
    const session = existing((await this.store.load(sessionStream, self.sessionId)).state);
    const fresh = await mayChangeWaysIn(session, { user, now: this.clock.timestamp(), sql: this.database });
    const when = this.renderer.timesFor(request);

    const passkeys = await listPasskeys(this.database, self.userId, application.rpId);
    const sessions = await this.account.listSessions(self);
    const identities = await this.identities.list(self);
    const offered = user.adminRoles.length === 0 ? await this.identities.offered(user.organizationId) : [];
    const linkable = offered.filter(({ slug }) => !identities.some(({ connection }) => connection === slug));
    const [email, pendingEmail] = [me.email, me.pending_email].map((each) => each && readableAddress(each));
    const data = {
      ...{
        email,
        pendingEmail,
        emailToVerify: pendingEmail ?? (me.email_verified ? null : (email ?? user.claimedEmail)),
      },
      isSelfManaged: user.adminRoles.length === 0,
      ...{
        me,
        fresh,
        who: email ?? user.claimedEmail ?? me.external_user_id,
        factorState: `account.factor_${me.second_factor ?? 'none'}`,
      },
      ...{
        applicationId: application.id,
        publishableKey: application.publishableKey,
        rpId: application.rpId,
      },
      token: fresh && (await this.tokens.issueForPage(session, application)),
      offersPassword:
        me.has_password ||
        (me.email !== null && request.organization.defaultLoginMethods.includes('password')),
      offersMailFactor:
        verifiedAddress(user) !== undefined &&
        me.second_factor !== 'email' &&
        application.twoFactorPolicy !== 'required_totp',
      passkeys: passkeys.map((each) => ({ ...each, lastUsed: when(each.last_used_at) })),
      ...{ identities, linkable, hasProviders: identities.length + linkable.length > 0 },
      hasCompanies:
        application.companyCreationEnabled || (await someCompaniesOf(this.database, self.userId)).length > 0,
      consents: (await this.consents.list(self)).map((each) => ({
        ...each,
        given: when(each.given_at),
        scopes: shownScopes(each.scopes),
      })),
      sessions: sessions.map((each) => ({
        ...each,
        isImpersonation: each.method === 'impersonation',
        details: [deviceOf(each.user_agent), each.ip_address, when(each.created_at)]
          .filter(Boolean)
          .join(' · '),
      })),
    };
    return { page: 'account', data };
  }
}
