import { createPrivateKey, randomUUIDv7, X509Certificate, type KeyObject } from 'node:crypto';
import { MellonError, type CallContext, type SamlKey } from '@mellon/contracts';
import { Database, existing, type Sql } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Acts } from '../../kernel/audit/acts.js';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import { reseal } from '../../kernel/reseal.js';
import { generateCertifiedKey } from './certificate.js';
import { SamlKeyRow } from './tables.js';

interface Owner {
  id: string;
  slug: string;
}

type StoredKey = Omit<SamlKeyRow, 'organizationId'>;

export interface SamlSigner {
  privateKey: KeyObject;
  certificate: string;
}

const ofOrganization =
  'select id, status, certificate, sealed from identity.saml_signing_keys where organization_id = $1 order by status';

const insert =
  'insert into identity.saml_signing_keys values ($1, $2, $3, $4, $5) on conflict do nothing returning 1';

const isNext = `id = $1 and organization_id = $2 and status = 'next'`;

const noNextKey = (): MellonError => new MellonError('not_found', 'The organization has no such next key.');

function presentKey({ id, status, certificate }: StoredKey): SamlKey {
  const { fingerprint256: fingerprint, validFromDate, validToDate } = new X509Certificate(certificate);
  const createdAt = validFromDate.toISOString();
  const expiresAt = validToDate.toISOString();
  return { id, status, certificate, fingerprint, createdAt, expiresAt };
}

/** Each organization's keys for SAML. Service providers pin their certificates, so only an administrator rotates them. */
@Injectable()
export class SamlSigningKeys {
  readonly #opened = new LRUCache<string, KeyObject>({ max: 1000, ttl: 3_600_000 });
  readonly #firsts = new Map<string, Promise<unknown>>();

  constructor(
    private readonly database: Database,
    private readonly keyring: MasterKeyring,
    private readonly acts: Acts,
    private readonly clock: Clock,
  ) {}

  /** The active one is first. */
  async published(owner: Owner): Promise<SamlKey[]> {
    return (await this.#stored(owner)).map(presentKey);
  }

  async signer(owner: Owner): Promise<SamlSigner> {
    const { id, certificate, sealed } = existing((await this.#stored(owner))[0]);
    const privateKey = this.#opened.get(id) ?? createPrivateKey(await this.keyring.open(sealed));
    this.#opened.set(id, privateKey);
    return { privateKey, certificate };
  }

  async publishNext(owner: Owner, context: CallContext): Promise<void> {
    const taken = (): MellonError =>
      new MellonError('already_exists', 'A next key is published already. Activate it or withdraw it.');
    if ((await this.#stored(owner)).length > 1) throw taken();
    const values = await this.#generate(owner, 'next');
    await this.#change('saml_key.published', owner, values[0], context, async (sql) => {
      if ((await sql.query(insert, values)).length === 0) throw taken();
    });
  }

  activate(owner: Owner, id: string, context: CallContext): Promise<void> {
    return this.#change('saml_key.activated', owner, id, context, async (sql) => {
      const next = await sql.query(`select from identity.saml_signing_keys where ${isNext} for update`, [
        id,
        owner.id,
      ]);
      if (next.length === 0) throw noNextKey();
      await sql.query(
        `delete from identity.saml_signing_keys where organization_id = $1 and status = 'active'`,
        [owner.id],
      );
      await sql.query(`update identity.saml_signing_keys set status = 'active' where id = $1`, [id]);
    });
  }

  withdraw(owner: Owner, id: string, context: CallContext): Promise<void> {
    return this.#change('saml_key.withdrawn', owner, id, context, async (sql) => {
      const gone = await sql.query(`delete from identity.saml_signing_keys where ${isNext} returning 1`, [
        id,
        owner.id,
      ]);
      if (gone.length === 0) throw noNextKey();
    });
  }

  reencrypt(): Promise<number> {
    return reseal(this.database, this.keyring, SamlKeyRow);
  }

  #change(
    type: `saml_key.${'published' | 'activated' | 'withdrawn'}`,
    owner: Owner,
    id: string,
    context: CallContext,
    work: (sql: Sql) => Promise<void>,
  ): Promise<void> {
    return this.database.transaction(async (within) => {
      await work(within);
      await this.acts.record({ type, data: { tenant_id: owner.id, kid: id } }, context, { within });
    });
  }

  /** The first key is made when it is first needed. Anybody can ask for the metadata, so those who ask at once share the work. */
  async #stored(owner: Owner): Promise<StoredKey[]> {
    const found = await this.database.query<StoredKey>(ofOrganization, [owner.id]);
    if (found.length > 0) return found;
    const first =
      this.#firsts.get(owner.id) ??
      this.#generate(owner, 'active')
        .then((values) => this.database.query(insert, values))
        .finally(() => this.#firsts.delete(owner.id));
    this.#firsts.set(owner.id, first);
    await first;
    return this.database.query<StoredKey>(ofOrganization, [owner.id]);
  }

  async #generate(owner: Owner, status: SamlKey['status']): Promise<[id: string, ...rest: string[]]> {
    const { privateKey, certificate } = await generateCertifiedKey(owner.slug.slice(0, 64), this.clock.now());
    return [randomUUIDv7(), owner.id, status, certificate, await this.keyring.seal(privateKey)];
  }
}
