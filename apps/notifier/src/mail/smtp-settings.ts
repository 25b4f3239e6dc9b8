import { isIPv4 } from 'node:net';
import { emailAddress, isAscii } from '@mellon/contracts';
import { setting, settingsFrom } from '@mellon/service';
import type { SMTPConnectionOptions } from 'nodemailer/lib/smtp-connection';
import { z } from 'zod';

export class SmtpSettings extends settingsFrom({
  SMTP_HOST: z.string(),
  SMTP_PORT: setting.port.default(587),
  // Otherwise every mail would need SMTPUTF8 on its whole way.
  SMTP_FROM: emailAddress.refine(isAscii, 'must have only ASCII before the @'),
  SMTP_USER: z.string().optional(),
  SMTP_PASS: z.string().optional(),
  SMTP_TLS: z.enum(['starttls', 'implicit', 'none'], 'must be starttls, implicit or none').optional(),
  MELLON_PUBLIC_URL: setting.baseUrl.optional(),
}) {}

const timeoutMs = 8000;

/** Codes are secrets, so they cross a network in the clear only when the operator says so. */
function tlsMode({ SMTP_TLS, SMTP_HOST, SMTP_PORT }: SmtpSettings): SmtpSettings['SMTP_TLS'] {
  if (SMTP_TLS) return SMTP_TLS;
  if (SMTP_PORT === 465) return 'implicit';
  return ['localhost', '127.0.0.1', '::1'].includes(SMTP_HOST) ? 'none' : 'starttls';
}

export function senderDomain({ SMTP_FROM }: SmtpSettings): string {
  return SMTP_FROM.slice(SMTP_FROM.lastIndexOf('@') + 1);
}

/** Relays refuse a client that calls itself `[127.0.0.1]`. An address is written as in RFC 5321, section 4.1.3. */
function ehloName(settings: SmtpSettings): string {
  if (!settings.MELLON_PUBLIC_URL) return senderDomain(settings);
  const { hostname } = new URL(settings.MELLON_PUBLIC_URL);
  return isIPv4(hostname) ? `[${hostname}]` : hostname.replace('[', '[IPv6:');
}

export function loginIn({
  SMTP_USER: user,
  SMTP_PASS: pass,
}: SmtpSettings): { user: string; pass?: string } | undefined {
  return user ? { user, pass } : undefined;
}

export function connectionIn(settings: SmtpSettings): SMTPConnectionOptions {
  const tls = tlsMode(settings);
  return {
    host: settings.SMTP_HOST,
    port: settings.SMTP_PORT,
    name: ehloName(settings),
    secure: tls === 'implicit',
    requireTLS: tls === 'starttls',
    ignoreTLS: tls === 'none',
    dnsTimeout: timeoutMs,
    connectionTimeout: timeoutMs,
    greetingTimeout: timeoutMs,
    socketTimeout: 2 * timeoutMs,
  };
}
