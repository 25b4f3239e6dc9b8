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

/** What other services need to know of an application. */
export const applicationProfile = z.object({
  id: z.uuid(),
  organizationId: z.uuid(),
  name: z.string(),
  rpId: z.string(),
  allowedOrigins: z.array(z.string()),
  userVerification,
});
export type ApplicationProfile = z.infer<typeof applicationProfile>;
