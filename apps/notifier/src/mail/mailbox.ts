import type { Mail, Mailer } from './mailer.js';

const mostKept = 200;

/** Keeps mail in memory instead of sending it, for `mellon dev` to show. */
export class Mailbox implements Mailer {
  /** Newest first. */
  readonly mails: Pick<Mail, 'to' | 'subject' | 'text'>[] = [];

  send({ to, subject, text }: Mail): Promise<void> {
    if (this.mails.unshift({ to, subject, text }) > mostKept) this.mails.pop();
    return Promise.resolve();
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
