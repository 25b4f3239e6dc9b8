import { Clock, digestOf, seconds, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import { limitReached, type SendingLimit } from './sending-limits.js';

const claimMs = 5000;

/** Tags and dots spell one mailbox in many ways. */
export const mailboxOf = (email: string): string => email.replace(/\+[^@]*|\.(?=.*@)/g, '');

/**
 * Counts the mails that strangers ask for by what they typed, whether or not that names an account. So they can be
 * told that a mail was held back, and learn nothing from it.
 */
@Injectable()
export class MailAllowance {
  constructor(
    private readonly store: ShortLivedStore,
    private readonly keyring: MasterKeyring,
    private readonly clock: Clock,
  ) {}

  /** Counts one more mail, or resolves to the seconds until there may be one. */
  async take(name: string, limits: readonly SendingLimit[]): Promise<number | undefined> {
    const key = `mails:${this.keyring.authenticate(name.toLowerCase())}`;
    const stored = (await this.store.get(key)) ?? '[]';
    const sentAt = JSON.parse(stored) as string[];
    const now = this.clock.timestamp();
    const reached = limitReached(limits, sentAt, now);
    if (reached) return reached.retryAfterSeconds;

    // Of the requests that have read the same list, only one adds to it.
    if ((await this.store.tally(`${key}:${digestOf(stored)}`, claimMs)).count > 1) return 1;
    const most = Math.max(...limits.map(({ codes }) => codes));
    await this.store.put(key, JSON.stringify([...sentAt, now].slice(-most)), seconds.day * 1000);
    return undefined;
  }
}
