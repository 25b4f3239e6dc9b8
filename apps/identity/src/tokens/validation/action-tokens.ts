import { hasCode } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import type { SignedAction } from '../../users/passkeys/action-signers.js';
import { SigningKeys } from '../signing-keys/signing-keys.js';

/** For the routes of Mellon's own that take an action token. */
@Injectable()
export class ActionTokens {
  constructor(private readonly keys: SigningKeys) {}

  /** Resolves to nothing unless Mellon has signed it and it has not expired. `signerOf` checks what it is for. */
  read(token: string): Promise<SignedAction | undefined> {
    return this.keys.verify<SignedAction>(token).catch((error: unknown) => {
      if (hasCode(error, 'service_unavailable')) throw error;
      return undefined;
    });
  }
}
