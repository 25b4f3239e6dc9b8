import { row, type StreamType, type Upcast } from '@mellon/event-store';
import { evolve, type Client, type ClientEvent } from './decider.js';
import { ClientRow, ClientSecretRow } from './tables.js';

const statusEvents = {
  active: 'client.activated',
  inactive: 'client.deactivated',
  revoked: 'client.revoked',
} as const;

const withDefaultAccess: Upcast = (event) => ({ ...event, data: { ...event.data, access: 'vouched' } });

const withProtocolSettings: Upcast = (event) => ({
  ...event,
  data: {
    ...event.data,
    registeredBy: 'administrator',
    connections: null,
    jwks: null,
    jwksUri: null,
    backchannelLogoutUri: null,
    resources: [],
    claimMappings: [],
    nonceReplacesPkce: false,
    requirePar: false,
    requireDpop: false,
  },
});

const withDefaultSubject: Upcast = (event) => ({ ...event, data: { ...event.data, subject: 'id' } });

export const clientStream: StreamType<Client, ClientEvent> = {
  name: 'client',
  evolve,
  upcasts: {
    'client.created': [withDefaultAccess, withProtocolSettings, withDefaultSubject],
  },
  tables: [ClientRow, ClientSecretRow],
  rows: ({ secrets, ...client }) => [
    row(ClientRow, client),
    ...secrets.map((secret) => row(ClientSecretRow, { ...secret, ownerId: client.id })),
  ],

  announce(event, { organizationId, applicationId, clientId }) {
    const data = { tenant_id: organizationId, application_id: applicationId, client_id: clientId };
    switch (event.type) {
      case 'client.created':
        return [{ type: event.type, data }];
      case 'client.updated':
        return [{ type: event.type, data: { ...data, changed: Object.keys(event.data) } }];
      case 'client.status_changed':
        return [{ type: statusEvents[event.data.status], data }];
      case 'client.secret_issued':
      case 'client.secret_revoked':
        return [{ type: event.type, data: { ...data, secret_id: event.data.id } }];
    }
  },
};
