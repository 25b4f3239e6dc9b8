import { MailNotSent } from './mailer.js';

/** What nodemailer adds to an error. */
interface SmtpError {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

// RFC 3463: a bad, moved or full mailbox, or a domain without mail. X.1.7 and X.1.8 are about the sender.
const recipientStatus = /^[45]\.(?:1\.(?:[1-46]|10)|2\.[12])$/;
// For servers that give no such status.
const recipientWords =
  /\b(?:no(?: such)?|unknown|invalid|unroute?able) (?:user|recipient|mailbox|address)|\b(?:user|recipient|mailbox) (?:is )?(?:unknown|not found|disabled|full)/i;
const setUpWords = /\b(?:sender|from\b|helo|ehlo|authenticat|relay(?! recipient table))/i;

function statusIn(response: string): string | undefined {
  return /^\d{3}[ -]([45]\.\d{1,3}\.\d{1,3})\s/.exec(`${response} `)?.[1];
}

/**
 * Many servers report every problem as a 550 at RCPT TO. A refusal is therefore blamed on the recipient only if it
 * says so: another attempt costs little, and a lost mail can lock somebody out.
 */
export function isAboutRecipient(error: unknown): boolean {
  const { command, response = '' } = error as SmtpError;
  const words = response.replace(/\S*@\S*/g, '');
  if (command !== 'RCPT TO' || setUpWords.test(words)) return false;
  return recipientStatus.test(statusIn(response) ?? '') || recipientWords.test(words);
}

/** Keeps the numbers and the step, and none of the server's words. */
export function mailNotSent(error: unknown): MailNotSent {
  const { code = 'error', command, response = '', responseCode } = error as SmtpError;
  const status = statusIn(response);
  return new MailNotSent(
    `smtp_${responseCode ?? code.toLowerCase()}`,
    (responseCode ?? 0) >= 500 && isAboutRecipient(error),
    [status && `(${status})`, command && `at ${command}`].filter(Boolean).join(' '),
  );
}
