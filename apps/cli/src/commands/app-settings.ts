import { origin, userVerification, type routes, type UserVerification } from '@mellon/contracts';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { z } from 'zod';

export interface SettingFlags {
  name?: string;
  description?: string;
  rpId?: string;
  origin?: string[];
  userVerification?: UserVerification;
  sessionLifetime?: number;
  qr?: boolean;
  qrBaseUrl?: string;
  qrSameNetwork?: boolean;
  qrNumberMatching?: boolean;
  bridge?: boolean;
  enrollment?: boolean;
  enrollmentTtl?: number;
  enrollmentMaxTickets?: number;
  emailCodes?: boolean;
  otpRecovery?: boolean;
}

export function collectOrigins(typed: string, earlier: string[] = []): string[] {
  const parsed = origin.array().safeParse(typed.split(','));
  if (parsed.success) return [...earlier, ...parsed.data];
  throw new InvalidArgumentError(parsed.error.issues[0]?.message ?? '');
}

function wholeNumber(typed: string): number {
  if (/^\d+$/.test(typed)) return Number(typed);
  throw new InvalidArgumentError('It must be a whole number.');
}

export function onOrOff(typed: string): boolean {
  const parsed = z.stringbool().safeParse(typed);
  if (parsed.success) return parsed.data;
  throw new InvalidArgumentError('It must be on or off.');
}

export function withSettings(command: Command): Command {
  const verification = new Option(
    '--user-verification <policy>',
    'whether a PIN, face or fingerprint is needed',
  );
  return command
    .option('--description <text>', 'a note for administrators')
    .option('--rp-id <domain>', 'the domain that passkeys are bound to, for ever')
    .option('--origin <origin>', 'where its pages are served; repeat it or use commas', collectOrigins)
    .addOption(verification.choices(userVerification.options))
    .option('--session-lifetime <seconds>', 'how long a session token lasts, 60 to 86400', wholeNumber)
    .option('--qr <on|off>', 'sign-in by QR code', onOrOff)
    .option('--qr-base-url <url>', 'where your own /mobile-auth page is; "" for the hosted one')
    .option('--qr-same-network <on|off>', "accept an approval only from the desktop's network", onOrOff)
    .option('--qr-number-matching <on|off>', 'have the phone type a number that the desktop shows', onOrOff)
    .option('--bridge <on|off>', 'the PIN bridge', onOrOff)
    .option('--enrollment <on|off>', 'tickets for entities, such as kiosks', onOrOff)
    .option('--enrollment-ttl <seconds>', "how long an entity's ticket lasts, 30 to 300", wholeNumber)
    .option('--enrollment-max-tickets <count>', 'how many can be live at once, 1 to 100', wholeNumber)
    .option('--email-codes <on|off>', 'sign-in by a mailed code', onOrOff)
    .option('--otp-recovery <on|off>', 'recovery by a mailed code', onOrOff);
}

export function settingsIn(
  flags: SettingFlags,
): Omit<z.input<typeof routes.updateApplication.input>, 'appId'> {
  return {
    name: flags.name,
    description: flags.description,
    rpId: flags.rpId,
    allowedOrigins: flags.origin,
    userVerification: flags.userVerification,
    sessionLifetimeSeconds: flags.sessionLifetime,
    qrEnabled: flags.qr,
    primaryQrBaseUrl: flags.qrBaseUrl === '' ? null : flags.qrBaseUrl,
    qrSameNetworkOnly: flags.qrSameNetwork,
    qrNumberMatching: flags.qrNumberMatching,
    bridgeEnabled: flags.bridge,
    enrollmentEnabled: flags.enrollment,
    enrollmentTtlSeconds: flags.enrollmentTtl,
    enrollmentMaxTickets: flags.enrollmentMaxTickets,
    emailCodesEnabled: flags.emailCodes,
    otpRecoveryEnabled: flags.otpRecovery,
  };
}
