import { z } from 'zod';

/** Every way in which a session is opened, under the name that it has in `amr` and in events. */
export const signInMethod = z.enum([
  'passkey',
  'qr',
  'bridge',
  'device',
  'ciba',
  'email_code',
  'password',
  'magic_link',
  'federated',
  'impersonation',
]);

/** Those that the hosted login can offer. */
export const loginMethod = signInMethod.extract(['passkey', 'qr', 'password', 'magic_link']);

export const loginMethods = z.array(loginMethod).min(1).max(loginMethod.options.length);

export type SignInMethod = z.infer<typeof signInMethod>;
export type LoginMethod = z.infer<typeof loginMethod>;
