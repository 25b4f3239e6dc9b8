import { describe, expect, it } from '@jest/globals';
import { origin } from './origin.js';
import { rpId, widestRpId } from './rp-id.js';
import { emailAddress, readableAddress } from './user.js';

const problemWith = (schema, text) => schema.safeParse(text).error?.issues[0].message;

describe('an origin', () => {
  it.each([
    ['https://Example.COM:443/', 'https://example.com'],
    [' https://example.com:8443 ', 'https://example.com:8443'],
    ['http://app.localhost:80', 'http://app.localhost'],
    ['https://bücher.example', 'https://xn--bcher-kva.example'],
  ])('%j is saved as %s', (typed, saved) => expect(origin.parse(typed)).toBe(saved));

  it.each([
    ['example.com', 'such as'],
    ['http://example.com', 'https://'],
    ['https://example.com/login', 'no path'],
    ['https://*.example.com', 'wildcards'],
    ['android:apk-key-hash:AA:BB', 'base64url'],
    ['null', 'such as'],
  ])('%s is refused', (typed, why) => expect(problemWith(origin, typed)).toContain(why));
});

describe('an RP ID', () => {
  it.each([
    ['https://example.com', 'without scheme'],
    ['example.com:443', 'without scheme'],
    ['example.com/login', 'without scheme'],
    ['127.0.0.1', 'IP address'],
    ['co.uk', 'public suffix'],
    ['github.io', 'public suffix'],
  ])('%s is refused', (typed, why) => expect(problemWith(rpId, typed)).toContain(why));

  it.each([
    ['app.eu.example.co.uk', 'example.co.uk'],
    ['ana.github.io', 'ana.github.io'],
    ['localhost', 'localhost'],
  ])('for %s can be as wide as %s', (host, widest) => expect(widestRpId(host)).toBe(widest));
});

describe('an e-mail address', () => {
  it.each([
    [" O'Brien+tag@Example.COM ", "o'brien+tag@example.com"],
    ['ZOË@example.com', 'zoë@example.com'],
    ['zoe\u0308@example.com', 'zoë@example.com'],
    ['ana@BU\u0308CHER.example', 'ana@xn--bcher-kva.example'],
    ['İpek@example.com', 'i\u0307pek@example.com'],
    ['用户@例子.example', '用户@xn--fsqu00a.example'],
    ['संपर्क@example.com', 'संपर्क@example.com'],
    ['น้ำ@example.com', 'น้ำ@example.com'],
  ])('%j is saved as %s, which stays as it is', (typed, saved) =>
    expect([emailAddress.parse(typed), emailAddress.parse(saved)]).toEqual([saved, saved]),
  );

  it.each([
    ['a second header', 'zoë@example.com\r\nBcc: eve@example.com'],
    ['a second recipient', 'zoë,eve@example.com'],
    ['a semicolon in disguise', 'zoë\u037Eeve@example.com'],
    ['a full-width @', 'zoë\uFF20evil.example@example.com'],
    ['a display name', 'zoë <eve@example.com>'],
    ['a line separator', 'zo\u2028ë@example.com'],
    ['a next-line control', 'zo\u0085ë@example.com'],
    ['a direction override', 'zo\u202Eë@example.com'],
    ['a zero-width joiner', 'zo\u200Dë@example.com'],
    ['an invisible letter', 'zoe\u3164@example.com'],
    ['an invisible mark', 'zoe\uFE0F@example.com'],
    ['a mark on nothing', '\u0308zoe@example.com'],
    ['a full-width letter', '\uFF5Aoe@example.com'],
    ['half a surrogate pair', 'zoe\uD800@example.com'],
    ['a direction override in the domain', 'zoë@exa\u202Emple.com'],
    ['more bytes than SMTP carries', `${'ë'.repeat(130)}@example.com`],
  ])('with %s is refused', (_, typed) => expect(problemWith(emailAddress, typed)).toContain('one e-mail'));

  it('is shown to its owner with the domain as they write it', () =>
    expect(['zoë@xn--bcher-kva.example', 'xn--a@example.com'].map(readableAddress)).toEqual([
      'zoë@bücher.example',
      'xn--a@example.com',
    ]));
});
