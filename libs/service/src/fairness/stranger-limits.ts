import { MellonError, type CallContext, type Creation } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { setting, settingsFrom } from '../settings.js';
import { ShortLivedStore, type Tally } from '../short-lived/short-lived-store.js';
import { partyOf } from './party.js';

const limit = setting.wholeNumber(1, 1_000_000_000);

export class StrangerLimitSettings extends settingsFrom({
  MELLON_RATE_LIMIT_SIGN_UPS: limit.default(200),
  MELLON_RATE_LIMIT_MAILS: limit.default(200),
  MELLON_RATE_LIMIT_QR_SESSIONS: limit.default(120),
  MELLON_RATE_LIMIT_LOGIN_REQUESTS: limit.default(600),
  MELLON_RATE_LIMIT_DYNAMIC_CLIENTS: limit.default(200),
  MELLON_RATE_LIMIT_STORED_KB: limit.default(2000),
}) {}

const minute = { name: 'a minute', ms: 60_000 };
const hour = { name: 'an hour', ms: 3_600_000 };

interface Rule {
  what: string;
  window: typeof minute;
  setting: keyof StrangerLimitSettings;
}

const rules: Record<Creation, Rule> = {
  sign_up: { what: 'sign-ups', window: hour, setting: 'MELLON_RATE_LIMIT_SIGN_UPS' },
  // Each address has only a few guesses, but any address at a company's domain would do.
  address_guess: {
    what: 'codes entered for new addresses',
    window: hour,
    setting: 'MELLON_RATE_LIMIT_SIGN_UPS',
  },
  mail: { what: 'requests for mail', window: hour, setting: 'MELLON_RATE_LIMIT_MAILS' },
  dynamic_client: {
    what: 'client registrations',
    window: hour,
    setting: 'MELLON_RATE_LIMIT_DYNAMIC_CLIENTS',
  },
  qr_session: { what: 'QR sessions', window: minute, setting: 'MELLON_RATE_LIMIT_QR_SESSIONS' },
  login_request: { what: 'login requests', window: minute, setting: 'MELLON_RATE_LIMIT_LOGIN_REQUESTS' },
};

const storage: Rule = { what: 'KB of stored state', window: minute, setting: 'MELLON_RATE_LIMIT_STORED_KB' };

const addressesPerApplication = 100;
// What Redis spends on a key beside its value.
const entryOverheadBytes = 300;

function refusal({ what, window, setting }: Rule, most: number, by: string, tally: Tally): MellonError {
  return new MellonError('rate_limit_exceeded', `More than ${most} ${what} ${window.name} ${by}.`, {
    hint: `The operator can raise ${setting}.`,
    retryAfterSeconds: Math.max(1, Math.ceil(tally.resetsInMs / 1000)),
  });
}

/** Limits what somebody without a secret can make Mellon create and keep. Call it before the work. */
@Injectable()
export class StrangerLimits {
  constructor(
    private readonly store: ShortLivedStore,
    private readonly settings: StrangerLimitSettings,
  ) {}

  /** What an address is refused does not count for the application, so that one address cannot use that up. */
  async create(creation: Creation, applicationId: string, context: CallContext): Promise<void> {
    const rule = rules[creation];
    const most = this.settings[rule.setting];
    const own = await this.store.tally(`creates:${creation}:${partyOf(context).address}`, rule.window.ms);
    if (own.count > most) throw refusal(rule, most, 'from this address', own);

    const mostForAll = most * addressesPerApplication;
    const all = await this.store.tally(`creates:${creation}:${applicationId}`, rule.window.ms);
    if (all.count > mostForAll) throw refusal(rule, mostForAll, 'for this application', all);
  }

  /** For a value that is about to go into the short-lived store. */
  async keep(value: string, context: CallContext): Promise<void> {
    const most = this.settings[storage.setting];
    const bytes = Buffer.byteLength(value) + entryOverheadBytes;
    const own = await this.store.tally(`keeps:${partyOf(context).address}`, storage.window.ms, bytes);
    if (own.count > most * 1000) throw refusal(storage, most, 'from this address', own);
  }
}
