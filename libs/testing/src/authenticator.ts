import { generateKeyPairSync, hash, randomBytes, sign, type KeyObject } from 'node:crypto';
import type { Assertion, Attestation, CreationOptions, RequestOptions } from '@mellon/contracts';
import { isoCBOR } from '@simplewebauthn/server/helpers';

type Cbor = Parameters<typeof isoCBOR.encode>[0];

export type Algorithm = 'ES256' | 'RS256' | 'Ed25519';

/** What the authenticator and its browser report. Each can be set for the passkey, or for one ceremony. */
export interface Behaviour {
  origin: string;
  topOrigin?: string;
  rpId?: string;
  signCount?: number;
  userPresent?: boolean;
  userVerified?: boolean;
  backupEligible?: boolean;
  extensions?: Map<string, Cbor>;
  userHandle?: string;
  transports?: string[];
  aaguid?: string;
  /** Further fields of clientDataJSON, such as Android's package name. */
  clientData?: object;
  /** The maker's key, with its certificates in DER, for a packed attestation. */
  attestedBy?: { key: KeyObject; x5c: Uint8Array[] };
  /** Replaces the COSE key in an attestation. */
  publicKey?: Uint8Array;
}

const bytes = (base64url = ''): Uint8Array => new Uint8Array(Buffer.from(base64url, 'base64url'));
const encode = (data: Uint8Array): string => Buffer.from(data).toString('base64url');

function generateKey(algorithm: Algorithm): KeyObject {
  if (algorithm === 'RS256') return generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey;
  if (algorithm === 'Ed25519') return generateKeyPairSync('ed25519').privateKey;
  return generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey;
}

function coseKey(algorithm: Algorithm, key: KeyObject): Uint8Array {
  const { x, y, n, e } = key.export({ format: 'jwk' });
  // The values of the labels 1 (key type), 3 (algorithm), -1, -2 and -3.
  const values: Cbor[] = {
    ES256: [2, -7, 1, bytes(x), bytes(y)],
    RS256: [3, -257, bytes(n), bytes(e)],
    Ed25519: [1, -8, 6, bytes(x)],
  }[algorithm];
  return isoCBOR.encode(new Map(values.map((value, index) => [[1, 3, -1, -2, -3][index] ?? 0, value])));
}

function authenticatorData(rpId: string, behaviour: Behaviour, attested?: Uint8Array): Buffer {
  const {
    userPresent = true,
    userVerified = true,
    backupEligible = true,
    signCount = 0,
    extensions,
  } = behaviour;
  const head = Buffer.alloc(5);
  head[0] =
    (userPresent ? 0x01 : 0) |
    (userVerified ? 0x04 : 0) |
    (backupEligible ? 0x18 : 0) |
    (attested ? 0x40 : 0) |
    (extensions ? 0x80 : 0);
  head.writeUInt32BE(signCount, 1);
  return Buffer.concat([
    hash('sha256', behaviour.rpId ?? rpId, 'buffer'),
    head,
    attested ?? Buffer.alloc(0),
    // The encoder does not know a `Map` that was made inside Jest, which has a class of its own.
    extensions ? isoCBOR.encode(new Map(extensions)) : Buffer.alloc(0),
  ]);
}

function clientData(type: string, challenge: string, { origin, topOrigin, ...more }: Behaviour): Buffer {
  return Buffer.from(
    JSON.stringify({
      type,
      challenge,
      origin,
      crossOrigin: topOrigin !== undefined,
      topOrigin,
      ...more.clientData,
    }),
  );
}

function statementOf({ attestedBy }: Behaviour, signed: Buffer): Map<string, Cbor> {
  if (!attestedBy) return new Map();
  return new Map<string, Cbor>([
    ['alg', -7],
    ['sig', new Uint8Array(sign('sha256', signed, attestedBy.key))],
    ['x5c', attestedBy.x5c],
  ]);
}

/** One passkey in software, with its browser. By default it behaves like a synced one. */
export class SoftwarePasskey {
  readonly id: string;
  readonly #algorithm: Algorithm;
  readonly #key: KeyObject;
  #userHandle: string | undefined;

  constructor(
    private readonly behaviour: Behaviour & { algorithm?: Algorithm; id?: string; key?: KeyObject },
  ) {
    this.id = behaviour.id ?? encode(randomBytes(32));
    this.#algorithm = behaviour.algorithm ?? 'ES256';
    this.#key = behaviour.key ?? generateKey(this.#algorithm);
  }

  /** In COSE, as another system would have stored it. */
  get publicKey(): Buffer {
    return Buffer.from(coseKey(this.#algorithm, this.#key));
  }

  attest(options: CreationOptions, thisTime: Partial<Behaviour> = {}): Attestation {
    const behaviour = { ...this.behaviour, ...thisTime };
    this.#userHandle = options.user.id;
    const id = bytes(this.id);
    const aaguidAndLength = Buffer.alloc(18);
    aaguidAndLength.write(behaviour.aaguid?.replaceAll('-', '') ?? '', 'hex');
    aaguidAndLength.writeUInt16BE(id.length, 16);
    const attested = Buffer.concat([
      aaguidAndLength,
      id,
      behaviour.publicKey ?? coseKey(this.#algorithm, this.#key),
    ]);
    const client = clientData('webauthn.create', options.challenge, behaviour);
    const data = authenticatorData(options.rp.id, behaviour, attested);
    const attestation = new Map<string, Cbor>([
      ['fmt', behaviour.attestedBy ? 'packed' : 'none'],
      ['attStmt', statementOf(behaviour, Buffer.concat([data, hash('sha256', client, 'buffer')]))],
      ['authData', new Uint8Array(data)],
    ]);
    const response = {
      clientDataJSON: encode(client),
      attestationObject: encode(isoCBOR.encode(attestation)),
      transports: behaviour.transports,
    };
    return { id: this.id, rawId: this.id, type: 'public-key', response };
  }

  assert(options: RequestOptions, thisTime: Partial<Behaviour> = {}): Assertion {
    const behaviour = { userHandle: this.#userHandle, ...this.behaviour, ...thisTime };
    const client = clientData('webauthn.get', options.challenge, behaviour);
    const data = authenticatorData(options.rpId, behaviour);
    const signed = Buffer.concat([data, hash('sha256', client, 'buffer')]);
    const response = {
      clientDataJSON: encode(client),
      authenticatorData: encode(data),
      signature: encode(sign(this.#algorithm === 'Ed25519' ? null : 'sha256', signed, this.#key)),
      userHandle: behaviour.userHandle,
    };
    return { id: this.id, rawId: this.id, type: 'public-key', response };
  }
}
