import { expect, it } from '@jest/globals';
import { sessionsEndedBy } from './session-reaction.js';

const all = [
  'bridge',
  'ciba',
  'device',
  'email_code',
  'federated',
  'impersonation',
  'magic_link',
  'passkey',
  'password',
  'qr',
];
const weak = ['email_code', 'federated', 'magic_link', 'password'];

it.each([
  [{ type: 'shut_out' }, { methods: all }],
  [{ type: 'promoted' }, { methods: all }],
  [{ type: 'password_set' }, { methods: all }],
  [{ type: 'second_factor_reset' }, { methods: all }],
  [{ type: 'password_withdrawn' }, { methods: ['device', 'password'] }],
  [{ type: 'address_distrusted' }, { methods: ['device', 'email_code', 'magic_link'] }],
  [{ type: 'identity_unlinked' }, { methods: ['device', 'federated'] }],
  [{ type: 'passkey_revoked', passkeyId: 'phone' }, { passkeyId: 'phone' }],
  [{ type: 'second_factor_set' }, { methods: weak, singleFactorMethods: ['device', ...weak] }],
])('when %j, then these sessions end: %j', (cause, ended) => {
  const { methods, singleFactorMethods, ...rest } = sessionsEndedBy(cause);
  expect({
    ...rest,
    methods: methods?.toSorted(),
    singleFactorMethods: singleFactorMethods?.toSorted(),
  }).toEqual(ended);
});
