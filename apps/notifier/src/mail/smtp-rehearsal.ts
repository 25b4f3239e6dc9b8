import { Readable } from 'node:stream';
import SMTPConnection from 'nodemailer/lib/smtp-connection';
import { isAboutRecipient } from './smtp-refusal.js';
import { connectionIn, loginIn, type SmtpSettings } from './smtp-settings.js';

// The address is in a reserved domain, so it belongs to nobody and the server accepts it only if it relays for us.
const outsider = 'mellon-doctor@example.org';

/**
 * Goes through a delivery until the server asks for the text, and hangs up there, so that nothing is delivered.
 * A login alone would not do: most servers object to the client or the sender only at MAIL FROM or RCPT TO.
 */
export async function rehearseDelivery(settings: SmtpSettings): Promise<void> {
  const connection = new SMTPConnection(connectionIn(settings));
  const login = loginIn(settings);
  try {
    await new Promise<void>((resolve, reject) => {
      const offer = (): void =>
        connection.send(
          { from: settings.SMTP_FROM, to: [outsider] },
          new Readable({ read: () => resolve() }),
          (error) => (error ? reject(error) : resolve()),
        );
      connection.on('error', reject).on('end', () => reject(new Error('The mail server hung up.')));
      connection.connect((error) => {
        if (error) return reject(error);
        if (!login || !connection.allowsAuth) return offer();
        connection.login(login, (refusal) => (refusal ? reject(refusal) : offer()));
      });
    });
  } catch (error) {
    if (!isAboutRecipient(error)) throw error;
  } finally {
    connection.close();
  }
}
