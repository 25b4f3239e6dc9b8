import { z } from 'zod';
import { timestamp } from '../values/text.js';

const mailKind = z.enum([
  'recovery_code',
  'sign_in_code',
  'second_factor_code',
  'magic_link',
  'password_reset',
  'invitation',
  'sign_in_invitation',
  'sign_up_code',
  'account_exists',
  'email_verification',
  'email_changed',
  'email_change_undone',
  'passkey_added',
  'account_recovered',
  'password_changed',
  'factor_changed',
  'identity_linked',
  'identity_unlinked',
  'approval',
  'company_invitation',
]);
export type MailKind = z.infer<typeof mailKind>;

/** The `data` of `mail.requested`. It takes a private topic, ahead of other events, and is no public contract. */
export const mailRequest = z.object({
  tenant_id: z.uuid(),
  application_id: z.uuid(),
  user_id: z.uuid(),
  kind: mailKind,
  expires_at: timestamp,
  code_id: z.uuid().optional(),
  /** Why it must not be sent, where that is known from the start. It is recorded all the same. */
  withheld: z.string().optional(),
  /** Those of the browser that caused the mail. */
  languages: z.array(z.string()).optional(),
});
export type MailRequest = z.infer<typeof mailRequest>;

export const mailBrand = z.object({
  organizationName: z.string(),
  applicationName: z.string(),
  color: z.string().nullable(),
  logoUrl: z.string().nullable(),
  locales: z.array(z.string().nullable()).describe('The most wanted first.'),
});
export type MailBrand = z.infer<typeof mailBrand>;

/** What a code's mail needs. It goes to `notifier` through Redis, encrypted, and expires with the code. */
export interface MailSecrets {
  to: string;
  code?: string;
  link?: string;
  /** What the sender of an invitation wrote, or the address that has replaced the recipient's. */
  message?: string;
  /** The name of the company that invites. */
  company?: string;
}

export function mailSecretsKey(codeId: string): string {
  return `mail:${codeId}`;
}
