import SMTPConnection from 'nodemailer/lib/smtp-connection';
import { connectionIn, type SmtpSettings } from './smtp-settings.js';

/** Asks on a connection of its own, because nodemailer sends an address with accents whatever the server has offered. */
export async function offersSmtpUtf8(settings: SmtpSettings): Promise<boolean> {
  const connection = new SMTPConnection(connectionIn(settings));
  try {
    await new Promise<void>((resolve, reject) => {
      connection.on('error', reject).on('end', () => reject(new Error('The mail server hung up.')));
      connection.connect((error) => (error ? reject(error) : resolve()));
    });
    return /^250[ -]SMTPUTF8\b/im.test(connection.lastServerResponse || '');
  } finally {
    connection.close();
  }
}
