import type { SignInMethod } from '@mellon/contracts';

/**
 * Every path by which each method opens a session. A new method does not compile until it has a row here, and the tests
 * of hooks then fail until they can drive its paths.
 */
export const waysIn = {
  passkey: [
    '/v1',
    'sign-up',
    'ticket',
    'recovery',
    'hosted',
    'hosted sign-up',
    'hosted recovery',
    'single sign-on',
    'the same client again',
  ],
  qr: ['/v1', 'sign-up', 'hosted'],
  bridge: ['/v1', 'ticket'],
  email_code: ['/v1'],
  password: ['hosted', 'hosted sign-up'],
  magic_link: ['link', 'code', 'hosted sign-up'],
  federated: ['/v1', 'hosted'],
  device: ['hosted'],
  ciba: ['page', 'in the app'],
  impersonation: ['exchange'],
} satisfies Record<SignInMethod, [string, ...string[]]>;
