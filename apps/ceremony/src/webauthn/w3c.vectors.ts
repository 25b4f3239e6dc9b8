// The test vectors of Web Authentication Level 3, as JSON with the specification's own field names.
import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from '@jest/globals';
import { libraryVerdictOn } from '@mellon/testing';
import { verifyAssertion } from './verify-assertion.js';
import { verifyAttestation } from './verify-attestation.js';

if (!process.env.WEBAUTHN_VECTORS) throw new Error('Set WEBAUTHN_VECTORS to the JSON file of the vectors.');
const { rpId, origin, topOrigin, attestationRoot, vectors } = JSON.parse(
  readFileSync(process.env.WEBAUTHN_VECTORS, 'utf8'),
);

const encode = (hex) => Buffer.from(hex, 'hex').toString('base64url');
const expected = ({ challenge }) => ({ challenge: encode(challenge), rpId, origins: [origin, topOrigin] });

function credential({ registration }, source, fields) {
  const id = encode(registration.credential_id);
  const response = Object.fromEntries(fields.map((field) => [field, encode(source[field])]));
  return { id, rawId: id, type: 'public-key', response };
}

const register = (vector, roots?) =>
  verifyAttestation(
    credential(vector, vector.registration, ['clientDataJSON', 'attestationObject']),
    expected(vector.registration),
    roots,
  );

const authenticate = (vector, passkey, changes = {}, verify = verifyAssertion) =>
  verify(
    credential(vector, { ...vector.authentication, ...changes }, [
      'clientDataJSON',
      'authenticatorData',
      'signature',
    ]),
    passkey,
    expected(vector.authentication),
  );

// @simplewebauthn/server cannot verify Ed448, so Mellon does not offer it.
const unsupported = ({ name }) => name === 'packed-ed448';

describe.each(vectors.filter((vector) => !unsupported(vector)))('$name', (vector) => {
  it('registers and authenticates, and fails with one bit of the signature changed', async () => {
    const passkey = await register(vector);
    expect(passkey.aaguid.replaceAll('-', '')).toBe(vector.registration.aaguid);

    const flags = Buffer.from(vector.authentication.authenticatorData, 'hex')[32];
    expect(await authenticate(vector, passkey)).toMatchObject({
      credentialId: encode(vector.registration.credential_id),
      userVerified: Boolean(flags & 0x04),
      backedUp: Boolean(flags & 0x10),
    });

    expect(await authenticate(vector, passkey)).toEqual(
      await authenticate(vector, passkey, {}, libraryVerdictOn),
    );

    const signature = Buffer.from(vector.authentication.signature, 'hex');
    signature[signature.length - 2] ^= 1;
    await expect(
      authenticate(vector, passkey, { signature: signature.toString('hex') }),
    ).rejects.toMatchObject({
      code: 'invalid_credential',
    });
  });
});

it('packed-ed448 cannot pass, and is refused at registration for its algorithm', async () => {
  await expect(register(vectors.find(unsupported))).rejects.toThrow('algorithm must be one of those offered');
});

const root = new X509Certificate(Buffer.from(attestationRoot.attestation_ca_cert, 'hex')).toString();

// The library knows no TPM maker "id:00000000", and refuses an AAGUID from U2F, whose signature does not cover one.
const unlikeRealDevices = ({ name }) => /^(tpm|fido-u2f)/.test(name);

it.each(vectors.filter((vector) => !unsupported(vector) && !unlikeRealDevices(vector)))(
  '$name is attested under the root if it has a chain that Mellon reads',
  async (vector) => {
    expect((await register(vector, [root])).attested).toBe(/^packed-(?!self)/.test(vector.name));
    expect((await register(vector)).attested).toBe(false);
  },
);

it.each(vectors.filter(unlikeRealDevices))(
  '$name cannot be attested, and is refused under the root',
  async (vector) => {
    await expect(register(vector, [root])).rejects.toThrow('The attestation is malformed');
    expect((await register(vector)).attested).toBe(false);
  },
);
