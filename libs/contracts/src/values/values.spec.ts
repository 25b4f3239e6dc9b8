import { describe, expect, it } from '@jest/globals';
import { origin } from './origin.js';
import { rpId, widestRpId } from './rp-id.js';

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
