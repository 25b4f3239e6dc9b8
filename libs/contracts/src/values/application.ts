import { z } from 'zod';
import { authenticatorPolicy } from './authenticator-policy.js';
import { nativeApps } from './native-apps.js';

export const registrationMode = z
  .enum(['anonymous', 'open', 'ticket'])
  .describe(
    'Who may sign up with only the publishable key: `anonymous` (Mellon makes up the id), ' +
      '`open` (the browser may choose any free id) or `ticket` (nobody).',
  );
export type RegistrationMode = z.infer<typeof registrationMode>;

export const userVerification = z
  .enum(['required', 'preferred', 'discouraged'])
  .describe('Whether the authenticator must check a PIN, face or fingerprint.');
export type UserVerification = z.infer<typeof userVerification>;

export const crossDeviceSettings = z.object({
  qrEnabled: z.boolean(),
  primaryQrBaseUrl: z.string().nullable().describe('Where `/mobile-auth` is served, if not by Mellon.'),
  qrSameNetworkOnly: z.boolean().describe('The phone must approve from the network that the desktop is on.'),
  qrNumberMatching: z.boolean().describe('The phone must type a number that the desktop shows.'),
  bridgeEnabled: z.boolean(),
});
export type CrossDeviceSettings = z.infer<typeof crossDeviceSettings>;

export const enrollmentSettings = z.object({
  enrollmentEnabled: z.boolean().describe('Whether entities can be given tickets. People always can.'),
  enrollmentTtlSeconds: z.int().min(30).max(300),
  enrollmentMaxTickets: z.int().min(1).max(100).describe("How many entities' tickets can be live at once."),
});
export type EnrollmentSettings = z.infer<typeof enrollmentSettings>;

export const codeSettings = z.object({
  emailCodesEnabled: z.boolean(),
  otpRecoveryEnabled: z.boolean(),
  selfRecoveryEnabled: z
    .boolean()
    .describe('Whether users can start a recovery by code themselves, without your backend.'),
});
export type CodeSettings = z.infer<typeof codeSettings>;

/** What other services need to know of an application. */
export const applicationProfile = z.object({
  id: z.uuid(),
  organizationId: z.uuid(),
  name: z.string(),
  rpId: z.string(),
  allowedOrigins: z.array(z.string()),
  userVerification,
  publishableKey: z.string(),
  publishClientDetails: z.boolean(),
  /** The organization's own domain, if this application's links lead there. */
  linkDomain: z.string().nullish(),
  ...crossDeviceSettings.shape,
  ...nativeApps.shape,
  ...authenticatorPolicy.shape,
  attestationRoots: z.array(z.string()),
});
export type ApplicationProfile = z.infer<typeof applicationProfile>;
