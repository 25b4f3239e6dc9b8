import { digestOf, seconds, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { lifetimeSeconds } from './decider.js';
import { notPossible } from './refusals.js';
import type { CrossDeviceSession } from './state.js';

export interface Secrets {
  pollingToken?: string;
  /** A bridge's PIN, or a QR session's matching number. */
  code?: string;
  /** The ticket that an enrollment must be completed with. */
  ticket?: string;
}

// Long enough for a desktop that comes late to learn how its session ended.
const keptMs = (lifetimeSeconds + 5 * seconds.minute) * 1000;

const keyOf = (id: string): string => `cross-device:${id}`;
const digest = (id: string, secret: string): string => digestOf(`${id} ${secret}`);

/** Digests of a session's secrets, which never enter an event. If Redis loses them, the session has expired. */
@Injectable()
export class SessionSecrets {
  constructor(private readonly store: ShortLivedStore) {}

  keep(id: string, secrets: Secrets): Promise<void> {
    const given = Object.entries(secrets) as [string, string | undefined][];
    const digests = Object.fromEntries(given.map(([name, secret]) => [name, secret && digest(id, secret)]));
    return this.store.put(keyOf(id), JSON.stringify(digests), keptMs);
  }

  async matches(session: CrossDeviceSession, secret: keyof Secrets, given: string): Promise<boolean> {
    const stored = await this.store.get(keyOf(session.id));
    if (stored === undefined) throw notPossible(session, 'expired');
    return (JSON.parse(stored) as Secrets)[secret] === digest(session.id, given);
  }
}
