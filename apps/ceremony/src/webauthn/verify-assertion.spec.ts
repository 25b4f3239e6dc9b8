import { generateKeyPairSync, hash, sign } from 'node:crypto';
import { describe, expect, it } from '@jest/globals';
import { libraryVerdictOn, SoftwarePasskey } from '@mellon/testing';
import * as fc from 'fast-check';
import { verifyAssertion } from './verify-assertion.js';

const origin = 'https://example.com';
const expected = { challenge: 'c2VjcmV0', rpId: 'example.com', origins: [origin] };
const bytes = (text) => Buffer.from(text, 'base64url');

const keys = {
  ES256: () => generateKeyPairSync('ec', { namedCurve: 'P-256' }),
  RS256: () => generateKeyPairSync('rsa', { modulusLength: 2048 }),
  Ed25519: () => generateKeyPairSync('ed25519'),
};

function deviceFor(algorithm) {
  const key = keys[algorithm]().privateKey;
  const passkey = new SoftwarePasskey({ origin, algorithm, key });
  const known = { credentialId: passkey.id, publicKey: passkey.publicKey.toString('base64url') };
  return {
    assert: (behaviour?) => passkey.assert(expected, behaviour),
    signAgain({ response }) {
      const signed = [
        bytes(response.authenticatorData),
        hash('sha256', bytes(response.clientDataJSON), 'buffer'),
      ];
      response.signature = sign(
        algorithm === 'Ed25519' ? null : 'sha256',
        Buffer.concat(signed),
        key,
      ).toString('base64url');
    },
    /** Resolves to the verdict, once both have given the same. */
    async judge(assertion) {
      const own = await verifyAssertion(assertion, known, expected).catch((error) =>
        error.refusal ? 'refused' : error,
      );
      expect(own).toEqual(await libraryVerdictOn(assertion, known, expected));
      return own;
    },
  };
}

const edit = fc.record({
  field: fc.constantFrom('clientDataJSON', 'authenticatorData', 'signature'),
  // The flags are the byte that matters most.
  at: fc.oneof(fc.constant(32), fc.nat(300)),
  removed: fc.constantFrom(0, 1, 1, 1, 5),
  added: fc.uint8Array({ maxLength: 1 }),
});

describe.each(Object.keys(keys))('an %s assertion gets the same verdict as from the library', (algorithm) => {
  const { assert, signAgain, judge } = deviceFor(algorithm);

  it('whatever the flags are', async () => {
    let accepted = 0;
    for (let flags = 0; flags < 256; flags++) {
      const assertion = assert({ signCount: flags });
      const data = bytes(assertion.response.authenticatorData).fill(flags, 32, 33);
      assertion.response.authenticatorData = data.toString('base64url');
      signAgain(assertion);
      if ((await judge(assertion)) !== 'refused') accepted++;
    }
    // Present, with no data announced: two reserved bits, verified or not, and three states of the backup.
    expect(accepted).toBe(4 * 2 * 3);
  });

  it('however its bytes are edited, before or after it is signed', async () => {
    const verdicts = new Set();
    const property = fc.asyncProperty(edit, fc.boolean(), async ({ field, at, removed, added }, isSigned) => {
      const assertion = assert({ extensions: at % 3 ? undefined : new Map([['hmac-secret', true]]) });
      const before = [...bytes(assertion.response[field])];
      const after = before.toSpliced(at % (before.length + 1), removed, ...added);
      assertion.response[field] = Buffer.from(after).toString('base64url');
      if (isSigned && field !== 'signature') signAgain(assertion);
      verdicts.add((await judge(assertion)) === 'refused');
    });
    await fc.assert(property, { seed: 30, numRuns: 400 });
    expect(verdicts.size).toBe(2);
  });

  it.each([
    [{ crossOrigin: true }, true],
    [{ crossOrigin: true, topOrigin: origin }, true],
    [{ crossOrigin: false, topOrigin: origin }, false],
    [{ crossOrigin: true, topOrigin: 'https://example.org' }, false],
    [{ type: 'webauthn.create' }, false],
  ])('with %j in its client data', async (clientData, isAccepted) => {
    expect((await judge(assert({ clientData }))) !== 'refused').toBe(isAccepted);
  });

  it('with a rawId that is not its id', async () => {
    expect(await judge({ ...assert(), rawId: 'AAAA' })).toBe('refused');
  });
});

it('takes an ECDSA signature whose DER has padding after it', async () => {
  const { assert, judge } = deviceFor('ES256');
  const assertion = assert();
  assertion.response.signature = Buffer.concat([
    bytes(assertion.response.signature),
    Buffer.alloc(2),
  ]).toString('base64url');
  expect(await judge(assertion)).toMatchObject({ userVerified: true });
});
