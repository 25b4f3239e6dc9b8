import { digestOf, type ShortLivedStore } from '@mellon/service';
import { errors, type Adapter, type AdapterPayload } from 'oidc-provider';
import { spendOnceAllowed } from './spending.js';

// Long enough to tell a device that its code has expired, and not that there is none.
const afterlifeSeconds = 60;

/** Codes and pushed requests, which may be lost. The tenant is in every key, and no key or value holds the secret id. */
export class ShortLivedAdapter implements Adapter {
  constructor(
    private readonly store: ShortLivedStore,
    private readonly organizationId: string,
    private readonly kind: string,
  ) {}

  async upsert(id: string, payload: AdapterPayload, expiresIn = 0): Promise<void> {
    const lifetimeMs = (Math.max(expiresIn, 0) + afterlifeSeconds) * 1000;
    // The verification page finds a device code by the user code, so that is stored as a key too.
    if (payload.userCode) await this.store.put(this.#key(`user code ${payload.userCode}`), id, lifetimeMs);
    await this.store.put(this.#key(id), JSON.stringify({ ...payload, jti: undefined }), lifetimeMs);
  }

  async find(id: string): Promise<AdapterPayload | undefined> {
    const stored = await this.store.get(this.#key(id));
    return stored === undefined ? undefined : { ...(JSON.parse(stored) as AdapterPayload), jti: id };
  }

  async findByUserCode(userCode: string): Promise<AdapterPayload | undefined> {
    const id = await this.store.get(this.#key(`user code ${userCode}`));
    return id === undefined ? undefined : this.find(id);
  }

  consume(id: string): Promise<void> {
    return spendOnceAllowed(async () => {
      const payload = await this.find(id);
      if (!payload || !(await this.spend(id, payload)))
        throw new errors.InvalidGrant('it has been used already');
    });
  }

  /** Of many requests at once, one is told true. It stays, as used, so that showing it again ends the session. */
  async spend(id: string, payload: AdapterPayload): Promise<boolean> {
    const earlier = await this.store.replace(
      this.#key(id),
      JSON.stringify({ ...payload, jti: undefined, consumed: true }),
    );
    return earlier !== undefined && !(JSON.parse(earlier) as AdapterPayload).consumed;
  }

  async destroy(id: string): Promise<void> {
    await this.store.take(this.#key(id));
  }

  /** The library calls this only for tokens that are bound to a browser's session, and Mellon issues none. */
  findByUid(): Promise<undefined> {
    return Promise.resolve(undefined);
  }

  /** Nothing needs deleting, because a code whose session has ended is refused when it is used. */
  revokeByGrantId(): Promise<void> {
    return Promise.resolve();
  }

  #key(id: string): string {
    return `oidc:${this.organizationId}:${this.kind}:${digestOf(id)}`;
  }
}
