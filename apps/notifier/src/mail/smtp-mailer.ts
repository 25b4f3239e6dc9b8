import { randomUUID } from 'node:crypto';
import { isAscii } from '@mellon/contracts';
import { createTransport } from 'nodemailer';
import { MailNotSent, mostMailsAtOnce, type Mail, type Mailer } from './mailer.js';
import { mailNotSent } from './smtp-refusal.js';
import { rehearseDelivery } from './smtp-rehearsal.js';
import { connectionIn, loginIn, senderDomain, type SmtpSettings } from './smtp-settings.js';
import { offersSmtpUtf8 } from './smtp-utf8.js';

export class SmtpMailer implements Mailer {
  readonly #transport;
  #takesUtf8 = false;

  constructor(private readonly settings: SmtpSettings) {
    this.#transport = createTransport({
      ...connectionIn(settings),
      auth: loginIn(settings),
      pool: true,
      maxConnections: mostMailsAtOnce,
      // Trying again is the queue's business, since only it knows whether the code is still good.
      maxRequeues: 0,
      disableFileAccess: true,
      disableUrlAccess: true,
    });
  }

  async send(mail: Mail): Promise<void> {
    await this.#deliver(mail).catch((error: unknown) => {
      throw error instanceof MailNotSent ? error : mailNotSent(error);
    });
  }

  /** Sends a test mail to `to`, or without it sends nothing. It rejects with the server's own words, for the operator. */
  verify(to?: string): Promise<void> {
    if (!to) return rehearseDelivery(this.settings);
    const text = 'This mail was asked for with mellon doctor. It shows that Mellon can send mail.';
    return this.#deliver({
      id: randomUUID(),
      to,
      senderName: 'Mellon',
      subject: 'A test of your mail server',
      text,
      html: `<p>${text}</p>`,
    });
  }

  close(): Promise<void> {
    this.#transport.close();
    return Promise.resolve();
  }

  /** RFC 6531 forbids such an address towards a server without the extension, which might deliver it to another. */
  async #checkTakesUtf8(): Promise<void> {
    this.#takesUtf8 ||= await offersSmtpUtf8(this.settings);
    if (!this.#takesUtf8)
      throw new MailNotSent(
        'smtputf8_unsupported',
        true,
        '(the address has accents, and the server lacks SMTPUTF8)',
      );
  }

  async #deliver({ id, to, senderName, subject, text, html }: Mail): Promise<void> {
    if (!isAscii(to)) await this.#checkTakesUtf8();
    await this.#transport.sendMail({
      messageId: `<${id}@${senderDomain(this.settings)}>`,
      from: { name: senderName, address: this.settings.SMTP_FROM },
      to: { name: '', address: to },
      headers: { 'Auto-Submitted': 'auto-generated' },
      subject,
      text,
      html,
    });
  }
}
