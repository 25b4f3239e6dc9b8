import type { Client, CloudEvent } from '@mellon/contracts';
import { row, type Row } from '@mellon/event-store';
import { AuditRow } from './tables.js';

// What an event is about is the first of these that it names. A key or a role is thus part of its application's history.
const targets = [
  ['user', 'user_id'],
  ['session', 'session_id'],
  ['client', 'client_id'],
  ['webhook_endpoint', 'endpoint_id'],
  ['directory', 'directory_id'],
  ['group', 'group_id'],
  ['company', 'company_id'],
  ['application', 'application_id'],
  ['connection', 'connection_id'],
  ['admin_token', 'key_id'],
  ['signing_key', 'kid'],
  ['config', 'key'],
] as const;

function targetOf({ type, data }: CloudEvent): [type: string, id: string] {
  // In this event `client_id` is the publishable key, and names no OIDC client.
  const candidates =
    type === 'application.secret_rotated' ? targets.filter(([kind]) => kind !== 'client') : targets;
  for (const [kind, field] of candidates) if (typeof data[field] === 'string') return [kind, data[field]];
  return ['organization', data.tenant_id];
}

export function auditRowOf(event: CloudEvent, { address, userAgent }: Client, note?: string): Row {
  const [targetType, targetId] = targetOf(event);
  return row(AuditRow, {
    createdAt: event.time,
    id: event.id,
    eventType: event.type,
    organizationId: event.data.tenant_id,
    applicationId: event.data.application_id ?? null,
    actorType: event.actortype,
    actorId: event.actorid ?? null,
    targetType,
    targetId,
    ipAddress: address ?? null,
    userAgent: userAgent ?? null,
    requestId: event.requestid,
    description: note ?? null,
    metadata: { ...event.data, ip_address: undefined, user_agent: undefined },
  });
}
