import { KeyObject, webcrypto } from 'node:crypto';
import { Database } from '@mellon/event-store';
import { addSeconds, Clock, seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import { noSuchConnection, type Connection } from './decider.js';
import { ConnectionSecretRow } from './tables.js';

interface SamlKey {
  privateKey: string;
  certificate: string;
}

const algorithm = {
  name: 'RSASSA-PKCS1-v1_5',
  hash: 'SHA-256',
  modulusLength: 2048,
  publicExponent: new Uint8Array([1, 0, 1]),
};

const storeFirst = `
  insert into identity.connection_secrets select id, $2 from identity.connections where id = $1 for key share
  on conflict do nothing`;

async function generate(name: string, now: Date): Promise<SamlKey> {
  // Loaded here, since most servers never need it.
  const { X509CertificateGenerator } = await import('@peculiar/x509');
  const keys = await webcrypto.subtle.generateKey(algorithm, true, ['sign', 'verify']);
  const certificate = await X509CertificateGenerator.createSelfSigned({
    name: `CN=${name}`,
    notBefore: addSeconds(now, -seconds.day),
    notAfter: addSeconds(now, 20 * 365 * seconds.day),
    signingAlgorithm: algorithm,
    keys,
  });
  return {
    privateKey: KeyObject.from(keys.privateKey).export({ type: 'pkcs8', format: 'pem' }).toString(),
    certificate: certificate.toString('pem'),
  };
}

/**
 * The key that signs a SAML connection's requests and decrypts its assertions. It is that connection's secret, and is
 * made at its first use, so that a provisioning file of many connections does not wait for their keys.
 */
@Injectable()
export class SamlKeys {
  readonly #making = new Map<string, Promise<void>>();

  constructor(
    private readonly database: Database,
    private readonly keyring: MasterKeyring,
    private readonly clock: Clock,
  ) {}

  async of(connection: Connection): Promise<SamlKey> {
    const { id, slug } = connection;
    const stored = await this.#find(id);
    if (stored) return stored;
    const making = this.#making.get(id) ?? this.#make(connection).finally(() => this.#making.delete(id));
    this.#making.set(id, making);
    await making;
    // Another replica's may have been stored first.
    const made = await this.#find(id);
    if (!made) throw noSuchConnection(slug);
    return made;
  }

  async #find(connectionId: string): Promise<SamlKey | undefined> {
    const row = await this.database.read(ConnectionSecretRow, (rows) => rows.findOneBy({ connectionId }));
    return row ? (JSON.parse(await this.keyring.open(row.sealed)) as SamlKey) : undefined;
  }

  async #make({ id, slug }: Connection): Promise<void> {
    const key = await generate(`Mellon ${slug}`, this.clock.now());
    await this.database.query(storeFirst, [id, await this.keyring.seal(JSON.stringify(key))]);
  }
}
