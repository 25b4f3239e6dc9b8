import type { CallContext } from '@mellon/contracts';
import type { AnyStreamType, Change, DomainEvent, StreamState } from './stream.js';

export interface StoredEvent {
  stream_id: string;
  stream_type: string;
  version: number;
  type: string;
  schema_version: number;
  occurred_at: Date;
  data: object;
  personal: object | null;
}

export const storedEventColumns =
  'stream_id, stream_type, version, type, schema_version, occurred_at, data, personal';

export function toRecords(
  { type, expectedVersion, events, state }: Change,
  context: CallContext,
): { follows: boolean }[] {
  return events.map((event, index) => ({
    stream_id: event.streamId,
    version: expectedVersion + index + 1,
    follows: expectedVersion > 0 && index === 0,
    stream_type: type.name,
    type: event.type,
    schema_version: (type.upcasts?.[event.type]?.length ?? 0) + 1,
    organization_id: state.organizationId,
    user_id: type.userOf?.(state),
    actor: context.actor,
    request_id: context.requestId,
    occurred_at: event.occurredAt,
    data: event.data,
    personal: event.personal,
  }));
}

export function applyStored(
  type: AnyStreamType,
  state: StreamState | undefined,
  stored: StoredEvent,
): StreamState {
  const upcasts = type.upcasts?.[stored.type] ?? [];
  if (stored.schema_version > upcasts.length + 1) {
    throw new Error(`${stored.type} version ${stored.schema_version} was written by a later release.`);
  }
  const original: DomainEvent = {
    type: stored.type,
    data: stored.data,
    personal: stored.personal ?? undefined,
  };
  const event = upcasts.slice(stored.schema_version - 1).reduce((older, upcast) => upcast(older), original);

  const next = type.evolve(state, {
    ...event,
    streamId: stored.stream_id,
    occurredAt: stored.occurred_at.toISOString(),
  }) as StreamState | undefined;
  // `evolve` falls through its switch for a type that it has never heard of.
  if (!next) throw new Error(`${stored.type} was written by a later release.`);
  return next;
}
