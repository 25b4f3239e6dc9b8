import { addressIn, Database } from '@mellon/event-store';
import { schema, SmtpMailer, SmtpSettings, standingRefusals } from '@mellon/notifier';
import type { Environment } from '@mellon/service';

async function refusalsOnRecord(environment: Environment): Promise<string[]> {
  const database = await Database.connect(schema, addressIn(environment));
  return standingRefusals(database).finally(() => database.close());
}

export async function smtp(environment: Environment, mailTo?: string): Promise<string> {
  const mailer = new SmtpMailer(new SmtpSettings(environment));
  await mailer.verify(mailTo).finally(() => mailer.close());
  if (mailTo) return `It accepted a mail to ${mailTo}.`;

  // Some servers refuse only after the text, which shows in real mail alone. A fault of the database has its own finding.
  const refusals = await refusalsOnRecord(environment).catch(() => []);
  if (refusals.length > 0)
    throw new Error(
      `Mail is waiting that it has refused with ${refusals.join(', ')}. Add --mail-to <address> to see its words.`,
    );
  return 'It accepts the connection and the sender. No mail was sent.';
}
