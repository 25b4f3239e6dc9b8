import { once } from 'node:events';
import { freePort } from '@mellon/service';
import { simpleParser, type ParsedMail } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { eventually } from './eventually.js';

export type CaughtMail = Omit<ParsedMail, 'to'> & { recipients: string[]; code: string | undefined };

/** A real SMTP server on loopback, which keeps what it is sent. It refuses recipients at `refused.example`. */
export class MailCatcher implements AsyncDisposable {
  readonly mails: CaughtMail[] = [];
  #server: SMTPServer | undefined;

  private constructor(
    private readonly port: number,
    private readonly echo: boolean,
  ) {}

  static async start({ echo = false } = {}): Promise<MailCatcher> {
    const catcher = new MailCatcher(await freePort(), echo);
    await catcher.listen();
    return catcher;
  }

  get environment(): Record<string, string> {
    return { SMTP_HOST: '127.0.0.1', SMTP_PORT: String(this.port), SMTP_FROM: 'mellon@example.com' };
  }

  to(address: string): CaughtMail[] {
    return this.mails.filter(({ recipients }) => recipients.includes(address));
  }

  received(address: string, nth = 0): Promise<CaughtMail> {
    return eventually(`mail ${nth + 1} to ${address}`, () => this.to(address)[nth]);
  }

  async listen(): Promise<void> {
    this.#server = new SMTPServer({
      disabledCommands: ['AUTH', 'STARTTLS'],
      disableReverseLookup: true,
      closeTimeout: 1,
      onRcptTo: ({ address }, _, done) =>
        done(
          address.endsWith('@refused.example')
            ? Object.assign(new Error(`No user ${address}`), { responseCode: 550 })
            : undefined,
        ),
      onData: (stream, { envelope }, done) => {
        simpleParser(stream).then((parsed) => {
          const recipients = envelope.rcptTo.map(({ address }) => address);
          this.mails.push({ ...parsed, recipients, code: /^\d{6}$/m.exec(parsed.text ?? '')?.[0] });
          if (this.echo) console.log(`\nMail to ${recipients.join(', ')}:\n${parsed.text ?? ''}`);
          done();
        }, done);
      },
    });
    // A client that is killed resets its connections, which is no failure of the server's.
    this.#server.on('error', () => undefined);
    await once(this.#server.listen(this.port, '127.0.0.1'), 'listening');
  }

  async [Symbol.asyncDispose](): Promise<void> {
    const server = this.#server;
    this.#server = undefined;
    if (server) await new Promise<void>((resolve) => server.close(resolve));
  }
}
