import { row, type StreamType, type Upcast } from '@mellon/event-store';
import { AudienceRow, audienceRows } from './audiences.js';
import { announceDefinition, definitionRows } from './definitions/projection.js';
import { ClaimDefinitionRow, RoleRow } from './definitions/tables.js';
import type { ApplicationEvent } from './events.js';
import { announceHook } from './hook-state.js';
import { evolve, type Application } from './state.js';
import { ApplicationRow, SecretKeyRow } from './tables.js';

const statusEvents = {
  active: 'application.activated',
  inactive: 'application.deactivated',
  archived: 'application.archived',
} as const;

const withLaterSettingsOff: Upcast = (event) => ({
  ...event,
  data: {
    ...event.data,
    dynamicRegistrationEnabled: false,
    clientMetadataDocumentsEnabled: false,
    dynamicClientResources: [],
    dynamicClientAccess: 'vouched',
    dynamicClientLimit: 1000,
  },
});

const withoutCompanies: Upcast = (event) => ({
  ...event,
  data: { ...event.data, companyRequired: false, companyCreationEnabled: false, companyCreatorRoles: [] },
});

export const applicationStream: StreamType<Application, ApplicationEvent> = {
  name: 'application',
  evolve,
  upcasts: { 'application.created': [withLaterSettingsOff, withoutCompanies] },
  tables: [ApplicationRow, SecretKeyRow, RoleRow, ClaimDefinitionRow, AudienceRow],
  rows: (application) => [
    row(ApplicationRow, {
      ...application,
      hasDefinitions: application.definitions.role.length + application.definitions.claim.length > 0,
    }),
    ...application.secretKeys.map((key) => row(SecretKeyRow, { ...key, applicationId: application.id })),
    ...definitionRows(application.id, application.definitions),
    ...audienceRows(application),
  ],

  announce(event, { id, organizationId, slug, publishableKey }) {
    const ids = { tenant_id: organizationId, application_id: id };
    switch (event.type) {
      case 'application.created':
        return [{ type: event.type, data: { ...ids, slug } }];
      case 'application.updated':
        return [{ type: event.type, data: { ...ids, changed: Object.keys(event.data) } }];
      case 'application.status_changed':
        return [{ type: statusEvents[event.data.status], data: ids }];
      case 'application.sessions_ended':
        return [{ type: 'application.sessions_revoked', data: ids }];
      case 'application.secret_key_issued':
      case 'application.secret_key_revoked':
        return [{ type: event.type, data: { ...ids, key_id: event.data.id } }];
      case 'application.secret_keys_superseded': {
        const times = { rotated_at: event.occurredAt, previous_secret_expires_at: event.data.expiresAt };
        return [
          { type: 'application.secret_rotated', data: { ...ids, client_id: publishableKey, ...times } },
        ];
      }
      case 'application.rp_id_fixed':
        return [];
      case 'hook.created':
      case 'hook.updated':
      case 'hook.deleted':
        return announceHook(event, ids);
      case 'definition.created':
      case 'definition.updated':
      case 'definition.deleted':
        return announceDefinition(event, ids);
    }
  },
};
