import type { Field } from '../ui/fields';

export const registration: Field<'registration'> = {
  name: 'registration',
  label: 'Who may sign up from a browser',
  kind: 'select',
  options: {
    anonymous: 'Anybody, under an id that Mellon makes up',
    open: 'Anybody, under any free id of their choice',
    ticket: 'Only somebody with a ticket or an invitation',
  },
};

export const loginMethods = {
  passkey: 'Passkey',
  qr: 'QR code',
  password: 'Password',
  magic_link: 'Magic link',
};

export const twoFactorPolicy: Field<'twoFactorPolicy'> = {
  name: 'twoFactorPolicy',
  label: 'Second factor',
  kind: 'select',
  options: {
    optional: 'Optional',
    encouraged: 'Encouraged',
    required: 'Required',
    required_any: 'Required: an app or e-mail',
    required_totp: 'Required: an authenticator app',
    required_email: 'Required: a code by e-mail',
  },
};

export const reason: Field<'reason'> = { name: 'reason', label: 'Reason', hint: 'For the audit trail.' };
