import { once } from 'node:events';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { SmtpMailer, SmtpSettings } from '@mellon/notifier';
import { eventually } from '@mellon/testing';
import { SMTPServer } from 'smtp-server';
import { newAddress } from './support/accounts.js';
import { runCli } from './support/cli.js';
import { useMellon, withoutKafka } from './support/in-process.js';

/** A real SMTP server, which gives `refusal.reply` at `refusal.stage` for as long as that is set. */
async function startMailServer(stage?, reply?, options = {}) {
  const refusal = { stage, reply };
  const greetings = [];
  const delivered = [];
  const inUtf8 = [];
  const at = (now) =>
    now === refusal.stage
      ? Object.assign(new Error(refusal.reply.slice(4)), { responseCode: Number.parseInt(refusal.reply) })
      : undefined;
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    authOptional: true,
    allowInsecureAuth: true,
    closeTimeout: 1,
    ...options,
    onConnect: (_, done) => done(at('CONN')),
    onAuth: ({ username }, _, done) => done(at('AUTH'), { user: username }),
    onMailFrom: ({ args }, { hostNameAppearsAs }, done) => {
      inUtf8.push(Boolean(args?.SMTPUTF8));
      greetings.push(hostNameAppearsAs);
      done(at('MAIL FROM'));
    },
    // As on most servers, its own domain needs no relaying.
    onRcptTo: ({ address }, _, done) => done(address.endsWith('@acme.example') ? undefined : at('RCPT TO')),
    onData: (stream, { envelope }, done) =>
      stream.resume().on('end', () => {
        if (!at('DATA')) delivered.push(envelope.rcptTo[0].address);
        done(at('DATA'));
      }),
  }).on('error', () => undefined);
  const listener = server.listen(0, '127.0.0.1');
  await once(listener, 'listening');
  return {
    refusal,
    greetings,
    delivered,
    inUtf8,
    environment: {
      SMTP_HOST: '127.0.0.1',
      SMTP_PORT: String(listener.address().port),
      SMTP_FROM: 'mellon@acme.example',
      SMTP_USER: 'mellon',
      SMTP_PASS: 'only-for-tests',
    },
    [Symbol.asyncDispose]: () => new Promise((resolve) => server.close(resolve)),
  };
}

function withMailer(environment, work) {
  const mailer = new SmtpMailer(new SmtpSettings(environment));
  return work(mailer).finally(() => mailer.close());
}

const mail = { id: 'id', to: 'ana@example.org', senderName: 'Acme', subject: 'Hi', text: 'Hi', html: 'Hi' };
const send = (environment) => withMailer(environment, (mailer) => mailer.send(mail));
const verify = (environment) => withMailer(environment, (mailer) => mailer.verify());

describe('a refusal', () => {
  it.concurrent.each([
    ['CONN', '554 No SMTP service here'],
    ['AUTH', '535 5.7.8 Authentication credentials invalid'],
    ['MAIL FROM', '530 5.7.0 Authentication required'],
    ['MAIL FROM', '550 5.1.1 User unknown'],
    ['MAIL FROM', '553 Sender refused'],
    ['RCPT TO', '530 Authentication required'],
    ['RCPT TO', '550 relay not permitted'],
    ['RCPT TO', '454 4.7.1 <ana@example.org>: Relay access denied'],
    ['RCPT TO', '554 5.7.1 <ana@example.org>: Recipient address rejected: Access denied'],
    ['RCPT TO', '550 5.1.0 <mellon@acme.example>: Sender address rejected: User unknown'],
    ['RCPT TO', '550 Invalid address in MAIL FROM'],
    ['RCPT TO', '553 5.1.8 Domain does not exist'],
    ['RCPT TO', '504 5.5.2 Helo command rejected: need fully-qualified hostname'],
    ['RCPT TO', "553 sorry, that domain isn't in my list of allowed rcpthosts"],
  ])('at %s with "%s" is tried again, and a check finds it', async (stage, reply) => {
    await using server = await startMailServer(stage, reply);
    await expect(send(server.environment)).rejects.toMatchObject({
      reason: `smtp_${reply.slice(0, 3)}`,
      permanent: false,
    });
    await expect(verify(server.environment)).rejects.toThrow(reply);
  });

  it.concurrent.each([
    '554 Message rejected: Email address is not verified',
    '554 5.2.252 SendAsDenied',
    '550 5.7.1 Daily quota exceeded',
  ])('of the text with "%s" is tried again', async (reply) => {
    await using server = await startMailServer('DATA', reply);
    await expect(send(server.environment)).rejects.toMatchObject({ permanent: false });
  });

  it.concurrent.each([
    ['550 5.1.1 <sender.relay@example.org>: Recipient address rejected: User unknown', true],
    ['550 5.1.1 Recipient address rejected: User unknown in relay recipient table', true],
    ['556 5.1.10 Domain does not accept mail', true],
    ['552 5.2.2 Over quota', true],
    ['550 No such user here', true],
    ['550 Unrouteable address', true],
    ['450 4.1.2 Domain not found', false],
  ])('of the recipient with "%s" is final: %s, and passes a check', async (reply, permanent) => {
    await using server = await startMailServer('RCPT TO', reply);
    await expect(send(server.environment)).rejects.toMatchObject({ permanent });
    await expect(verify(server.environment)).resolves.toBeUndefined();
  });
});

it.concurrent.each([
  ['https://auth.acme.example:8443', 'auth.acme.example'],
  ['http://192.0.2.1', '[192.0.2.1]'],
  ['http://[2001:db8::1]', '[ipv6:2001:db8::1]'],
  [undefined, 'acme.example'],
])('with the public URL %s, EHLO names %s, and a check delivers nothing', async (url, name) => {
  await using server = await startMailServer();
  const environment = { ...server.environment, MELLON_PUBLIC_URL: url };
  await verify(environment);
  await send(environment);
  expect([server.greetings, server.delivered]).toEqual([[name, name], [mail.to]]);
});

describe('an address with accents', () => {
  const sendTo = ({ environment }, to) => withMailer(environment, (mailer) => mailer.send({ ...mail, to }));

  it('is sent with SMTPUTF8', async () => {
    await using server = await startMailServer();
    await sendTo(server, 'zoë@example.org');
    expect([server.delivered, server.inUtf8]).toEqual([['zoë@example.org'], [true]]);
  });

  it('is given up where the server lacks that, unless only its domain has them', async () => {
    await using server = await startMailServer(undefined, undefined, { hideSMTPUTF8: true });
    await expect(sendTo(server, 'zoë@example.org')).rejects.toMatchObject({
      reason: 'smtputf8_unsupported',
      permanent: true,
    });
    await sendTo(server, 'ana@xn--bcher-kva.example');
    expect([server.delivered, server.inUtf8]).toEqual([['ana@bücher.example'], [false]]);
  });
});

describe('a running Mellon', () => {
  const mellon = useMellon(withoutKafka);
  let app;
  beforeAll(async () => void (app = await mellon.admin.createTenant()));

  async function mailCodeThrough(server) {
    await mellon.restart(server.environment);
    mellon.log.length = 0;
    const email = newAddress('example.org');
    const { user_id } = await app.backend(routes.createUser, { external_user_id: email.split('@')[0] });
    await app.backend(routes.startRecovery, { external_id: user_id, email });
    return email;
  }
  const logged = async (message) =>
    JSON.parse(await eventually(message, () => mellon.log.find((line) => line.includes(message)), 20_000));
  const doctor = async (env, flags = '') => {
    const { code, json } = await runCli({}, `doctor --json ${flags}`.trim(), { env });
    return { code, ...json().findings.findLast(({ check }) => check === 'SMTP') };
  };

  it('logs a 530, which doctor finds, and sends the mail once that is mended', async () => {
    await using server = await startMailServer('MAIL FROM', '530 5.7.0 Authentication required');
    const email = await mailCodeThrough(server);
    expect((await logged('Mail not sent')).error.message).toBe('smtp_530 (5.7.0) at MAIL FROM');
    expect(await doctor(server.environment)).toMatchObject({
      code: 1,
      detail: expect.stringContaining('Authentication required'),
    });

    server.refusal.stage = undefined;
    await eventually('the mail', () => server.delivered.includes(email));
  });

  it('logs a mail that expires, and meanwhile doctor finds that its text is refused', async () => {
    await using server = await startMailServer('DATA', '554 Sender is not verified');
    await mailCodeThrough(server);
    await logged('Mail not sent');
    expect(
      await doctor({ ...server.environment, DATABASE_URL: mellon.environment.DATABASE_URL }),
    ).toMatchObject({ code: 1, status: 'failed', detail: expect.stringContaining('smtp_554') });
    expect(await doctor(server.environment, '--mail-to ana@example.org')).toMatchObject({
      code: 1,
      detail: expect.stringContaining('Sender is not verified'),
    });

    mellon.clock.advance(600);
    expect(await logged('Mail given up')).toMatchObject({ kind: 'recovery_code', reason: 'smtp_554' });
  });

  it('logs a mail whose recipient is refused, without the address', async () => {
    await using server = await startMailServer('RCPT TO', '550 5.1.1 No user at example.org');
    await mailCodeThrough(server);
    expect(await logged('Mail given up')).toMatchObject({ level: 'warn', reason: 'smtp_550' });
    expect(mellon.log.join('')).not.toContain('example.org');
  });
});
