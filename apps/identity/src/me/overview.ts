import { Database, EventStore, existing } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import Bowser from 'bowser';
import { isFresh } from '../passkeys/decider.js';
import { listPasskeys } from '../passkeys/listing.js';
import { sessionStream } from '../sessions/stream.js';
import { Entrances } from '../sign-in/entrances.js';
import { Renderer } from '../site/renderer.js';
import type { Page, PageVisit } from '../site/visit.js';
import { SessionTokens } from '../tokens/session-tokens.js';
import { verifiedAddress } from '../users/state.js';
import { userStream } from '../users/stream.js';
import { OwnAccount } from './own-account.js';
import type { Self } from './selves.js';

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
    private readonly entrances: Entrances,
    private readonly tokens: SessionTokens,
    private readonly renderer: Renderer,
    private readonly clock: Clock,
  ) {}

  async of(self: Self, visit: PageVisit): Promise<Page> {
    const [me, entrance] = [await this.account.describe(self), await this.entrances.read(self.applicationId)];
    const user = existing((await this.store.load(userStream, self.userId)).state);
    const session = existing((await this.store.load(sessionStream, self.sessionId)).state);
    const fresh = isFresh(session, user, this.clock.timestamp());
    const format = new Intl.DateTimeFormat(this.renderer.localeFor(visit), {
      dateStyle: 'medium',
      timeStyle: 'short',
      timeZone: 'UTC',
    });
    const when = (time: string): string => `${format.format(new Date(time))} UTC`;

    const passkeys = await listPasskeys(this.database, self.userId, entrance.rpId);
    const sessions = await this.account.listSessions(self);
    const data = {
      ...{
        me,
        fresh,
        who: me.email ?? me.external_user_id,
        factorState: `account.factor_${me.second_factor ?? 'none'}`,
      },
      ...{ applicationId: entrance.id, publishableKey: entrance.publishableKey, rpId: entrance.rpId },
      token: fresh && (await this.tokens.issueForPage(session, entrance)),
      offersPassword:
        me.has_password || (me.email !== null && visit.organization.defaultLoginMethods.includes('password')),
      offersMailFactor:
        verifiedAddress(user) !== undefined &&
        me.second_factor !== 'email' &&
        entrance.twoFactorPolicy !== 'required_totp',
      passkeys: passkeys.map((each) => ({ ...each, lastUsed: when(each.last_used_at) })),
      sessions: sessions.map((each) => ({
        ...each,
        details: [deviceOf(each.user_agent), each.ip_address, when(each.created_at)]
          .filter(Boolean)
          .join(' · '),
      })),
    };
    return { page: 'account', data };
  }
}
