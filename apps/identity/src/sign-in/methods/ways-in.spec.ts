import { expect, it } from '@jest/globals';
import { waysIn } from './ways-in.js';

const passkey = (rpId, revokedAt = null) => ({ rpId, revokedAt });
const ana = {
  ...{ userType: 'person', adminRoles: [], secondFactor: null },
  ...{ email: 'ana@example.com', emailVerified: true, hasPassword: true, passkeys: [] },
};
const everything = {
  rpId: 'acme.com',
  methods: ['password', 'magic_link', 'email_code'],
  twoFactorPolicy: 'optional',
};

it.each([
  [{}, {}, ['password', 'magic_link', 'email_code']],
  [{ passkeys: [passkey('acme.com')] }, { methods: [] }, ['passkey']],
  [{ passkeys: [passkey('acme.com', 'then'), passkey('acme.de')] }, { methods: [] }, []],
  [{ passkeys: [passkey('acme.de')] }, { methods: [], rpId: undefined }, ['passkey']],
  [{ emailVerified: false }, {}, ['password']],
  [{ email: null, emailVerified: false }, {}, []],
  [{ secondFactor: 'totp' }, {}, ['password', 'magic_link']],
  [{}, { twoFactorPolicy: 'required_email' }, ['password']],
  [{ passkeys: [passkey('acme.de')] }, { twoFactorPolicy: 'required' }, []],
  [{ userType: 'entity' }, {}, []],
  [{ adminRoles: ['support'] }, {}, []],
])(
  'given a user with %j, where the applications have %j, then the ways in are %j',
  (user, accepted, ways) => {
    expect(waysIn({ ...ana, ...user }, { ...everything, ...accepted })).toEqual(ways);
  },
);
