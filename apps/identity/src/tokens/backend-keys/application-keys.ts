import { keyPrefixes, type ApplicationProfile, type KeyHolder } from '@mellon/contracts';
import { Database, Lookup } from '@mellon/event-store';
import { Clock, digestOf, seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import {
  activeApplicationTables,
  checkApplicationActive,
  type ActiveApplication,
} from '../../tenancy/applications/active-applications.js';
import { profileJson } from '../../tenancy/applications/profile.js';
import { epochSeconds } from '../issuing/session-tokens.js';
import { SigningKeys } from '../signing-keys/signing-keys.js';

type Holding = Pick<ActiveApplication, 'status' | 'organizationStatus'> & {
  keyId?: string;
  application: ApplicationProfile;
};

export const isLive = 'k.revoked_at is null and (k.expires_at is null or k.expires_at > $2)';

const application = `a.status, o.status as "organizationStatus", ${profileJson} as application from ${activeApplicationTables}`;
const byPublishableKey = `select ${application} where a.publishable_key = $1`;
const secretKeys = `select k.id as "keyId", ${application} join identity.secret_keys k on k.application_id = a.id`;
const bySecretKey = `${secretKeys} join identity.key_digests d on d.key_id = k.id where d.digest = $1 and ${isLive}`;
const byKeyId = `${secretKeys} where k.id = $1 and ${isLive}`;

const prefix = keyPrefixes['secret-key'];

/** An application's keys, and the short-lived tokens that stand in for a secret key. */
@Injectable()
export class ApplicationKeys {
  readonly #publishable: Lookup<Holding>;
  constructor(
    private readonly database: Database,
    private readonly keys: SigningKeys,
    private readonly clock: Clock,
  ) {
    this.#publishable = new Lookup(database, ['text'], byPublishableKey);
  }

  async holderOf(key: string): Promise<KeyHolder | undefined> {
    const [found] = await this.#find(key);
    if (!found) return undefined;
    checkApplicationActive(found);
    const { keyId, application } = found;
    return keyId ? { kind: 'secret-key', keyId, application } : { kind: 'publishable-key', application };
  }

  /** The application of a key, whether or not it is active. */
  async applicationOf(key: string): Promise<ApplicationProfile | undefined> {
    return (await this.#find(key))[0]?.application;
  }

  /** The token names its key, and stops with it. It cannot itself be exchanged, or it would never expire. */
  async exchange(
    clientId: string,
    secretKey: string,
  ): Promise<{ token: string; seconds: number } | undefined> {
    const holder =
      secretKey.startsWith(prefix) && !secretKey.includes('.') ? await this.holderOf(secretKey) : undefined;
    if (
      holder?.kind !== 'secret-key' ||
      ![holder.application.id, holder.application.publishableKey].includes(clientId)
    )
      return undefined;
    const exp = epochSeconds(this.clock.timestamp()) + seconds.hour;
    return {
      token: prefix + (await this.keys.sign({ token_use: 'backend', key_id: holder.keyId, exp })),
      seconds: seconds.hour,
    };
  }

  async #find(key: string): Promise<Holding[]> {
    if (!key.startsWith(prefix)) return this.#publishable.find(key);
    if (!key.includes('.')) return this.database.query(bySecretKey, [digestOf(key), this.clock.now()]);
    const claims = await this.keys
      .verify<{ token_use?: string; key_id: string }>(key.slice(prefix.length))
      .catch(() => undefined);
    return claims?.token_use === 'backend'
      ? this.database.query(byKeyId, [claims.key_id, this.clock.now()])
      : [];
  }
}
