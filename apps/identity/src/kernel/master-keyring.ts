import { Keyring } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { IdentitySettings } from './settings.js';

/** Seals and authenticates what only `identity` may read or vouch for. */
@Injectable()
export class MasterKeyring extends Keyring {
  constructor(settings: IdentitySettings) {
    super('MELLON_MASTER_KEY', settings.MELLON_MASTER_KEY);
  }
}
