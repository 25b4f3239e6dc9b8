import { z } from 'zod';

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

/** What other services need to know of an application. */
export const applicationProfile = z.object({
  id: z.uuid(),
  organizationId: z.uuid(),
  name: z.string(),
  rpId: z.string(),
  allowedOrigins: z.array(z.string()),
  userVerification,
  publishableKey: z.string(),
  ...crossDeviceSettings.shape,
});
export type ApplicationProfile = z.infer<typeof applicationProfile>;
