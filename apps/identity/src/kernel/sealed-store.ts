import { digestOf, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { MasterKeyring } from './master-keyring.js';

const keyOf = (kind: string, secret: string): string => `${kind}:${digestOf(secret)}`;

/** Short-lived state that holds personal data. The store sees neither that nor the secret by which it is found. */
@Injectable()
export class SealedStore {
  constructor(
    private readonly store: ShortLivedStore,
    private readonly keyring: MasterKeyring,
  ) {}

  async put(kind: string, secret: string, value: object, lifetimeSeconds: number): Promise<void> {
    await this.store.put(
      keyOf(kind, secret),
      await this.keyring.seal(JSON.stringify(value)),
      lifetimeSeconds * 1000,
    );
  }

  async get<Value extends object>(kind: string, secret: string): Promise<Value | undefined> {
    const sealed = await this.store.get(keyOf(kind, secret));
    return sealed === undefined ? undefined : (JSON.parse(await this.keyring.open(sealed)) as Value);
  }

  /** Of many callers, one gets it. */
  async take<Value extends object>(kind: string, secret: string): Promise<Value | undefined> {
    const sealed = await this.store.take(keyOf(kind, secret));
    return sealed === undefined ? undefined : (JSON.parse(await this.keyring.open(sealed)) as Value);
  }

  async delete(kind: string, secret: string): Promise<void> {
    await this.store.take(keyOf(kind, secret));
  }
}
