import { randomUUID } from 'node:crypto';
import { createTransport } from 'nodemailer';
import { mostMailsAtOnce, type Mail, type Mailer } from './mailer.js';
import { mailNotSent } from './smtp-refusal.js';
import { rehearseDelivery } from './smtp-rehearsal.js';
import { connectionIn, loginIn, senderDomain, type SmtpSettings } from './smtp-settings.js';

export class SmtpMailer implements Mailer {
  readonly #transport;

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
      throw mailNotSent(error);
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

  async #deliver({ id, to, senderName, subject, text, html }: Mail): Promise<void> {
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
