import type { MellonEvent } from '@mellon/node';
import { Injectable, Logger } from '@nestjs/common';

const suspicious = 3;

@Injectable()
export class FailureCounts {
  readonly #logger = new Logger(FailureCounts.name);
  // Ids and not a number, so that an event which comes twice counts once.
  readonly #failuresByUser = new Map<string, Set<string>>();

  failed({ id, data }: MellonEvent<'auth.failed'>): void {
    if (!data.user_id) return;
    const failures = (this.#failuresByUser.get(data.user_id) ?? new Set<string>()).add(id);
    this.#failuresByUser.set(data.user_id, failures);
    if (failures.size === suspicious)
      this.#logger.warn(`${data.user_id} failed ${suspicious} times, last with ${data.reason}`);
  }

  recovered({ data }: MellonEvent<'recovery.completed'>): void {
    this.#failuresByUser.delete(data.user_id);
    this.#logger.log(`${data.user_id} recovered their account by ${data.method}`);
  }
}
