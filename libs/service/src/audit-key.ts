import type { Client, CloudEvent } from '@mellon/contracts';
import { Keyring } from './keyring.js';
import { setting, settingsFrom } from './settings.js';

export class AuditSettings extends settingsFrom({ MELLON_AUDIT_KEY: setting.secrets }) {}

/** The audit trail needs the address behind each event, and a topic must not show it. So it travels encrypted. */
export class AuditKey {
  readonly #keyring: Keyring;

  constructor(settings: AuditSettings) {
    this.#keyring = new Keyring('MELLON_AUDIT_KEY', settings.MELLON_AUDIT_KEY);
  }

  async seal(event: CloudEvent, { address, userAgent }: Client): Promise<CloudEvent> {
    if (address === undefined) return event;
    return { ...event, sealedclient: await this.#keyring.seal(JSON.stringify({ address, userAgent })) };
  }

  async open({ sealedclient }: CloudEvent): Promise<Client> {
    return typeof sealedclient === 'string'
      ? (JSON.parse(await this.#keyring.open(sealedclient)) as Client)
      : {};
  }
}
