import { identityCalls, keyPrefixes } from '@mellon/contracts';
import type { ApplicationProfile, Input, KeyHolder, Output } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { digestOf, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { profileJson } from '../applications/profile.js';

@Controller()
export class KeysController {
  constructor(private readonly database: Database) {}

  @Handles(identityCalls.findKeyHolder)
  async findHolder({ key }: Input<'findKeyHolder'>): Output<'findKeyHolder'> {
    const [holder] = await this.#holdersOf(key);
    return { holder };
  }

  #holdersOf(key: string): Promise<KeyHolder[]> {
    if (key.startsWith(keyPrefixes['publishable-key'])) {
      return this.database.query<{ kind: 'publishable-key'; application: ApplicationProfile }>(
        `select 'publishable-key' as kind, ${profileJson} as application
         from identity.applications a where a.publishable_key = $1 and a.status = 'active'`,
        [key],
      );
    }
    if (key.startsWith(keyPrefixes['secret-key'])) {
      return this.database.query<KeyHolder>(
        `select 'secret-key' as kind, k.id as "keyId", ${profileJson} as application
         from identity.key_digests d
         join identity.secret_keys k on k.id = d.key_id
         join identity.applications a on a.id = k.application_id
         where d.digest = $1 and a.status = 'active'`,
        [digestOf(key)],
      );
    }
    return this.database.query<KeyHolder>(
      `select 'admin-token' as kind, t.id as "keyId"
       from identity.key_digests d join identity.admin_tokens t on t.id = d.key_id where d.digest = $1`,
      [digestOf(key)],
    );
  }
}
