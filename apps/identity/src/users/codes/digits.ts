import { mailSecretsKey, type MailSecrets } from '@mellon/contracts';
import { generateDigits, Keyring, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import { IdentitySettings } from '../../kernel/settings.js';
import { codeLifetimeSeconds, type Link } from './decider.js';

type Mailing = Record<'applicationId' | 'purpose' | 'to', string>;

const keyOf = (codeId: string): string => `code:${codeId}`;

/** A code's digits exist only in Redis: as an HMAC to check guesses against, and encrypted on their way to `notifier`. */
@Injectable()
export class CodeDigits {
  readonly #mail: Keyring;

  constructor(
    private readonly store: ShortLivedStore,
    private readonly master: MasterKeyring,
    settings: IdentitySettings,
  ) {
    this.#mail = new Keyring('MELLON_MAIL_KEY', settings.MELLON_MAIL_KEY);
  }

  /** A link is its code's id with an HMAC, so that it outlasts Redis once it has been mailed. */
  async generate(codeId: string, to: string, link?: Link): Promise<void> {
    const { lifetimeSeconds = codeLifetimeSeconds, message, company } = link ?? {};
    const secrets: MailSecrets = {
      to,
      code: !link || link.withDigits ? generateDigits(6) : undefined,
      link: link && this.linkTo(codeId, link),
      message,
      company,
    };
    const lifetimeMs = lifetimeSeconds * 1000;
    const sealed = await this.#mail.seal(JSON.stringify(secrets));
    await Promise.all([
      secrets.code &&
        this.store.put(keyOf(codeId), this.master.authenticate(`${codeId} ${secrets.code}`), lifetimeMs),
      this.store.put(mailSecretsKey(codeId), sealed, lifetimeMs),
    ]);
  }

  linkTo(codeId: string, { url, boundTo = '' }: Pick<Link, 'url' | 'boundTo'>): string {
    return `${url}?token=${codeId}.${this.master.authenticate(`link ${codeId} ${boundTo}`)}`;
  }

  /** Keeps the digits for as long again, since they may be given again while a passkey is being made. */
  async prolong(codeId: string, lifetimeSeconds = codeLifetimeSeconds): Promise<void> {
    const stored = await this.store.get(keyOf(codeId));
    if (stored !== undefined) await this.store.put(keyOf(codeId), stored, lifetimeSeconds * 1000);
  }

  /** An address that a backend named is on no user's file, and is the only name that its reader knows. Only its HMAC is kept. */
  async rememberReader(mailing: Mailing, userId: string): Promise<void> {
    // A recovery code can be given again for as long as it lasted at first.
    await this.store.put(this.#readerKey(mailing), userId, 2 * codeLifetimeSeconds * 1000);
  }

  readerOf(mailing: Mailing): Promise<string | undefined> {
    return this.store.get(this.#readerKey(mailing));
  }

  /** The id of the code that a link's token stands for, if Mellon made the token. */
  codeOfLink(token: string, boundTo = ''): string | undefined {
    const [codeId = '', ...tag] = token.split('.');
    return this.master.isAuthentic(`link ${codeId} ${boundTo}`, tag.join('.')) ? codeId : undefined;
  }

  /** People paste codes with the spaces around and inside them. */
  async match(codeId: string, guess: string): Promise<boolean> {
    const stored = await this.store.get(keyOf(codeId));
    return stored !== undefined && this.master.isAuthentic(`${codeId} ${guess.replace(/\s/g, '')}`, stored);
  }

  /** They would expire anyway, so a failure here is no failure of the caller's. */
  async forget(codeIds: string[]): Promise<void> {
    await Promise.allSettled(
      codeIds.flatMap((id) => [keyOf(id), mailSecretsKey(id)]).map((key) => this.store.take(key)),
    );
  }

  #readerKey({ applicationId, purpose, to }: Mailing): string {
    return `code-reader:${this.master.authenticate(`reader ${applicationId} ${purpose} ${to}`)}`;
  }
}
