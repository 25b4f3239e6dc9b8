export interface Mail {
  /** Stays the same across attempts, so that a mailbox can drop a repeat. */
  id: string;
  to: string;
  senderName: string;
  subject: string;
  text: string;
  html: string;
}

/** A mail server's own words can quote the address, so only a reason of ours is kept. */
export class MailNotSent extends Error {
  override readonly name = 'MailNotSent';

  constructor(
    readonly reason: string,
    /** Whether this server will never take mail for the recipient, so that another attempt would not help. */
    readonly permanent: boolean,
    detail = '',
  ) {
    super(`${reason} ${detail}`.trim());
  }
}

export const mostMailsAtOnce = 5;

export abstract class Mailer {
  /** Rejects with `MailNotSent`. */
  abstract send(mail: Mail): Promise<void>;
  abstract close(): Promise<void>;
}
