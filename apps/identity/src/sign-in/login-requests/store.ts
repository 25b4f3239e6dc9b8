import { digestOf, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { StoredLoginRequest } from './login-request.js';

// The tenant is in the key, so that no organization finds another's.
const keyOf = (organizationId: string, id: string): string =>
  `login-request:${organizationId}:${digestOf(id)}`;

/** Login requests may be lost: their user then starts again from the client. */
@Injectable()
export class LoginRequestStore {
  constructor(private readonly shortLived: ShortLivedStore) {}

  save(organizationId: string, id: string, request: StoredLoginRequest): Promise<void> {
    const lifetimeMs = Math.max(request.expiresAt - Date.now(), 1);
    return this.shortLived.put(keyOf(organizationId, id), JSON.stringify(request), lifetimeMs);
  }

  async load(organizationId: string, id: string): Promise<StoredLoginRequest | undefined> {
    const stored = await this.shortLived.get(keyOf(organizationId, id));
    return stored === undefined ? undefined : (JSON.parse(stored) as StoredLoginRequest);
  }

  /** Of many callers, one gets it. */
  async take(organizationId: string, id: string): Promise<StoredLoginRequest | undefined> {
    const stored = await this.shortLived.take(keyOf(organizationId, id));
    return stored === undefined ? undefined : (JSON.parse(stored) as StoredLoginRequest);
  }

  async delete(organizationId: string, id: string): Promise<void> {
    await this.shortLived.take(keyOf(organizationId, id));
  }
}
