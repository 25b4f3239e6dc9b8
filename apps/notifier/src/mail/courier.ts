import { accountCalls, mailSecretsKey, MellonError, type MailSecrets } from '@mellon/contracts';
import { EventStore, existing, Inbox } from '@mellon/event-store';
import {
  addSeconds,
  Background,
  Clock,
  Keyring,
  Logger,
  Metrics,
  Peers,
  seconds,
  ShortLivedStore,
} from '@mellon/service';
import { Theme } from '@mellon/theme';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { NotifierSettings } from '../settings.js';
import { Mailer, MailNotSent, mostMailsAtOnce } from './mailer.js';
import { contextOf, MailQueue, type QueuedMail } from './queue.js';
import { renderMail } from './render.js';
import { MailRow, type MailFate } from './tables.js';

const triesForSecrets = 6;
const retentionSeconds = 30 * seconds.day;

type Outcome = [fate: MailFate, reason: string | null] | [fate: 'postponed', reason: string];

/** Takes mail from its private topic to the mail server. It has a loop of its own, so no webhook delays a code. */
@Injectable()
export class Courier implements OnModuleInit {
  readonly #keyring: Keyring;
  readonly #counted: ReturnType<Metrics['counter']>;

  constructor(
    private readonly inbox: Inbox,
    private readonly queue: MailQueue,
    private readonly mailer: Mailer,
    private readonly theme: Theme,
    private readonly peers: Peers,
    private readonly shortLived: ShortLivedStore,
    private readonly store: EventStore,
    private readonly background: Background,
    private readonly clock: Clock,
    private readonly logger: Logger,
    settings: NotifierSettings,
    metrics: Metrics,
  ) {
    this.#counted = metrics.counter({
      name: 'mellon_mail_attempts_total',
      help: 'Attempts at sending a mail.',
      labelNames: ['outcome'],
    });
    for (const outcome of ['sent', 'failed']) this.#counted.inc({ outcome }, 0);
    this.#keyring = new Keyring('MELLON_MAIL_KEY', settings.MELLON_MAIL_KEY);
  }

  onModuleInit(): void {
    this.inbox.subscribe({
      name: 'mail',
      topics: ['mail'],
      handle: (events, sql) => this.queue.add(events, sql),
    });
    this.queue.attend(async () => {
      // Claim only as many mails as the pool sends at once, so that a code cannot be voided while its mail waits in
      // the pool.
      const due = await this.queue.claim(mostMailsAtOnce);
      await Promise.all(due.map((mail) => this.#attempt(mail)));
      return due.length === mostMailsAtOnce ? 'more' : 'done';
    });
    this.background.repeat('mail pruning', seconds.hour * 1000, () =>
      this.store.prune(MailRow, addSeconds(this.clock.now(), -retentionSeconds)),
    );
  }

  async #attempt(mail: QueuedMail): Promise<void> {
    const [fate, reason] = await this.#send(mail).catch((error: unknown): Outcome => {
      if (error instanceof MailNotSent) this.#counted.inc({ outcome: 'failed' });
      if (error instanceof MailNotSent && error.permanent) return ['failed', error.reason];
      this.logger.warn(
        { requestId: mail.requestId, mailId: mail.id, error },
        'Mail not sent, and will be tried again',
      );
      return ['postponed', error instanceof MailNotSent ? error.reason : MellonError.from(error).code];
    });
    if (fate === 'postponed') return this.queue.postpone(mail, reason);

    if (fate === 'failed') {
      const { requestId, id: mailId, request, attempts } = mail;
      this.logger.warn({ requestId, mailId, kind: request.kind, reason, attempts }, 'Mail given up');
    }
    await this.queue.settle(mail, fate, reason);
    if (mail.request.code_id) await this.shortLived.take(mailSecretsKey(mail.request.code_id));
  }

  async #send(mail: QueuedMail): Promise<Outcome> {
    const {
      kind,
      application_id: applicationId,
      user_id: userId,
      code_id: codeId,
      languages,
      expires_at,
    } = mail.request;
    if (expires_at <= this.clock.timestamp()) return ['failed', mail.lastFailure ?? 'expired'];

    const prepared = await this.peers.call(
      accountCalls.prepareMail,
      { applicationId, userId, codeId, kind, languages },
      contextOf(mail),
    );
    if ('withheld' in prepared) return ['withheld', prepared.withheld];

    const secrets = codeId ? await this.#secretsOf(codeId) : { to: existing(prepared.addressOnFile) };
    // While replicas are being moved to Redis, another one may have them.
    if (!secrets)
      return mail.attempts < triesForSecrets ? ['postponed', 'code_lost'] : ['failed', 'code_lost'];
    await this.mailer.send({
      id: mail.id,
      to: secrets.to,
      ...renderMail(this.theme, kind, { ...prepared, ...secrets }),
    });
    this.#counted.inc({ outcome: 'sent' });
    return ['sent', null];
  }

  async #secretsOf(codeId: string): Promise<MailSecrets | undefined> {
    const sealed = await this.shortLived.get(mailSecretsKey(codeId));
    return sealed === undefined ? undefined : (JSON.parse(await this.#keyring.open(sealed)) as MailSecrets);
  }
}
