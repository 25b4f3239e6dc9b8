import type { ApplicationSettings } from '@mellon/contracts';
import { existing, type Recorded } from '@mellon/event-store';
import { withRevoked, type Secret } from '../secrets/secret.js';
import type { Definitions } from './definitions/events.js';
import { evolveDefinitions } from './definitions/state.js';
import type { ApplicationEvent, ApplicationIdentity, ApplicationStatus } from './events.js';
import { evolveHooks, type Hook } from './hook-state.js';

export interface Application extends ApplicationIdentity, ApplicationSettings {
  id: string;
  status: ApplicationStatus;
  rpIdFixed: boolean;
  secretKeys: Secret[];
  definitions: Definitions;
  hooks: Hook[];

  /** Every session opened until then has ended. */
  sessionsEndedAt: string | null;
  createdAt: string;
  updatedAt: string;
}

export function evolve(state: Application | undefined, event: Recorded<ApplicationEvent>): Application {
  const { occurredAt: now } = event;
  if (event.type === 'application.created') {
    const definitions = { module: [], permission: [], role: [], claim: [], resource: [] };
    return {
      ...event.data,
      selfRecoveryEnabled: event.data.selfRecoveryEnabled ?? false,
      id: event.streamId,
      status: 'active',
      rpIdFixed: false,
      secretKeys: [],
      definitions,
      hooks: [],
      sessionsEndedAt: null,
      createdAt: now,
      updatedAt: now,
    };
  }

  const application = existing(state);
  const { secretKeys } = application;
  switch (event.type) {
    case 'application.updated':
    case 'application.status_changed':
      return { ...application, ...event.data, updatedAt: now };
    case 'application.rp_id_fixed':
      return { ...application, rpIdFixed: true };
    case 'application.sessions_ended':
      return { ...application, sessionsEndedAt: now };
    case 'application.secret_key_issued':
      return {
        ...application,
        secretKeys: [...secretKeys, { ...event.data, createdAt: now, revokedAt: null }],
      };
    case 'application.secret_key_revoked':
      return { ...application, secretKeys: withRevoked(secretKeys, event.data.id, now) };
    case 'application.secret_keys_superseded': {
      const { expiresAt } = event.data;
      return {
        ...application,
        secretKeys: secretKeys.map((key) =>
          key.expiresAt && key.expiresAt < expiresAt ? key : { ...key, expiresAt },
        ),
      };
    }
    case 'hook.created':
    case 'hook.updated':
    case 'hook.deleted':
      return { ...application, hooks: evolveHooks(application.hooks, event) };
    case 'definition.created':
    case 'definition.updated':
    case 'definition.deleted':
      return { ...application, definitions: evolveDefinitions(application.definitions, event) };
  }
}
