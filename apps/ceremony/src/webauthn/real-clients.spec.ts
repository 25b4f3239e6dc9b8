import { expect, it } from '@jest/globals';
import { assertion, attestation } from '@mellon/contracts';
import { SoftwarePasskey } from '@mellon/testing';
import { choosePasskey, verifyAssertion } from './verify-assertion.js';
import { verifyAttestation } from './verify-attestation.js';

// In base64 these bytes need both padding and the two characters in which the alphabets differ.
const awkward = Buffer.alloc(64, 0xfb).toString('base64url');
const expected = { challenge: awkward, rpId: 'localhost', origins: ['http://localhost'] };
const options = { ...expected, rp: { id: 'localhost' }, user: { id: awkward } };

const inBase64 = (text) => Buffer.from(text, 'base64url').toString('base64');
const inLines = (text) => inBase64(text).replace(/.{1,76}/g, '$&\n');
const padded = (text) => text.padEnd(Math.ceil(text.length / 4) * 4, '=');

const spelt =
  (spell) =>
  ({ id, rawId, type, response }) => ({
    type,
    id: spell(id),
    rawId: spell(rawId),
    response: Object.fromEntries(Object.entries(response).map(([name, text]) => [name, text && spell(text)])),
  });

async function registerAndSignIn({ clientData = {}, rewrite = (credential) => credential }) {
  const passkey = new SoftwarePasskey({ origin: 'http://localhost', id: awkward, clientData });
  const made = await verifyAttestation(attestation.parse(rewrite(passkey.attest(options))), expected);
  const answer = assertion.parse(rewrite(passkey.assert(options)));
  const chosen = choosePasskey(answer, { discovered: [{ ...made, userHandle: awkward }] });
  return (await verifyAssertion(answer, chosen, expected)).credentialId;
}

it.each([
  [
    'pads rawId and not id',
    { rewrite: (credential) => ({ ...credential, rawId: padded(credential.rawId) }) },
  ],
  ['pads every field', { rewrite: spelt(padded) }],
  ['writes base64', { rewrite: spelt(inBase64) }],
  ['breaks base64 into lines', { rewrite: spelt(inLines) }],
  ['pads the challenge', { clientData: { challenge: padded(awkward) } }],
  ['calls tokenBinding unused', { clientData: { tokenBinding: 'unused' } }],
  ['calls tokenBinding not supported', { clientData: { tokenBinding: { status: 'not-supported' } } }],
])('a passkey registers and signs in when its client %s', async (_, client) => {
  expect(await registerAndSignIn(client)).toBe(awkward);
});

it.each([
  [
    'another rawId',
    { rewrite: (credential) => ({ ...credential, rawId: 'AAAA' }) },
    /attestation is malformed/,
  ],
  [
    'a rawId that is no base64',
    { rewrite: (credential) => ({ ...credential, rawId: 'a=b' }) },
    /must be base64/,
  ],
  ['another challenge', { clientData: { challenge: 'AAA=' } }, /another ceremony's challenge/],
])('a credential with %s is still refused', async (_, client, message) => {
  await expect(registerAndSignIn(client)).rejects.toThrow(message);
});
