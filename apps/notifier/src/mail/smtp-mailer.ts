import { emailAddress } from '@mellon/contracts';
import { setting, settingsFrom } from '@mellon/service';
import { createTransport } from 'nodemailer';
import { z } from 'zod';
import { MailNotSent, mostMailsAtOnce, type Mail, type Mailer } from './mailer.js';

export class SmtpSettings extends settingsFrom({
  SMTP_HOST: z.string(),
  SMTP_PORT: setting.port.default(587),
  SMTP_FROM: emailAddress,
  SMTP_USER: z.string().optional(),
  SMTP_PASS: z.string().optional(),
  SMTP_TLS: z.enum(['starttls', 'implicit', 'none'], 'must be starttls, implicit or none').optional(),
}) {}

const timeoutMs = 8000;

/** Codes are secrets, so they cross a network in the clear only when the operator says so. */
function tlsMode({ SMTP_TLS, SMTP_HOST, SMTP_PORT }: SmtpSettings): SmtpSettings['SMTP_TLS'] {
  if (SMTP_TLS) return SMTP_TLS;
  if (SMTP_PORT === 465) return 'implicit';
  return ['localhost', '127.0.0.1', '::1'].includes(SMTP_HOST) ? 'none' : 'starttls';
}

export class SmtpMailer implements Mailer {
  readonly #transport;

  constructor(private readonly settings: SmtpSettings) {
    const { SMTP_HOST: host, SMTP_PORT: port, SMTP_USER: user, SMTP_PASS: pass } = settings;
    const tls = tlsMode(settings);
    this.#transport = createTransport({
      host,
      port,
      auth: user ? { user, pass } : undefined,
      secure: tls === 'implicit',
      requireTLS: tls === 'starttls',
      ignoreTLS: tls === 'none',
      pool: true,
      maxConnections: mostMailsAtOnce,
      // Trying again is the queue's business, since only it knows whether the code is still good.
      maxRequeues: 0,
      dnsTimeout: timeoutMs,
      connectionTimeout: timeoutMs,
      greetingTimeout: timeoutMs,
      socketTimeout: 2 * timeoutMs,
      disableFileAccess: true,
      disableUrlAccess: true,
    });
  }

  async send({ id, to, senderName, subject, text, html }: Mail): Promise<void> {
    const address = this.settings.SMTP_FROM;
    try {
      await this.#transport.sendMail({
        messageId: `<${id}${address.slice(address.lastIndexOf('@'))}>`,
        from: { name: senderName, address },
        to: { name: '', address: to },
        headers: { 'Auto-Submitted': 'auto-generated' },
        subject,
        text,
        html,
      });
    } catch (error) {
      const { code = 'error', responseCode } = error as { code?: string; responseCode?: number };
      // A refused login or handshake is the operator's to mend, and the mail may yet go out.
      const aboutThisMail = code === 'EENVELOPE' || code === 'EMESSAGE';
      throw new MailNotSent(
        `smtp_${responseCode ?? code.toLowerCase()}`,
        aboutThisMail && (responseCode ?? 0) >= 500,
      );
    }
  }

  /** Connects and logs in, and sends nothing. */
  async verify(): Promise<void> {
    await this.#transport.verify();
  }

  close(): Promise<void> {
    this.#transport.close();
    return Promise.resolve();
  }
}
