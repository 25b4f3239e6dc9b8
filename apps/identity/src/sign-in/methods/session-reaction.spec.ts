import { expect, it } from '@jest/globals';
import { endsSession } from './session-reaction.js';

const phone = { passkeyId: 'phone', userVerified: true };
const sessions = {
  passkey: { method: 'passkey', passkey: phone },
  otherPasskey: { method: 'passkey', passkey: { passkeyId: 'key', userVerified: false } },
  qr: { method: 'qr', passkey: phone },
  password: { method: 'password', secondFactor: 'totp' },
  link: { method: 'magic_link' },
  code: { method: 'email_code' },
  weakDevice: { method: 'device' },
  strongDevice: { method: 'device', passkey: phone },
};
const all = Object.keys(sessions);

it.each([
  [{ type: 'shut_out' }, all],
  [{ type: 'promoted' }, all],
  [{ type: 'password_set', except: 'password' }, all.filter((id) => id !== 'password')],
  [{ type: 'password_withdrawn' }, ['password', 'weakDevice', 'strongDevice']],
  [{ type: 'address_distrusted' }, ['link', 'code', 'weakDevice', 'strongDevice']],
  [{ type: 'passkey_revoked', passkeyId: 'phone' }, ['passkey', 'qr', 'strongDevice']],
  [{ type: 'second_factor_set' }, ['password', 'link', 'code', 'weakDevice']],
])('given a session of each kind, when %j, then these end: %j', (cause, ended) => {
  expect(all.filter((id) => endsSession(cause, { id, ...sessions[id] }))).toEqual(ended);
});
