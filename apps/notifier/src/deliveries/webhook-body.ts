import type { CloudEvent } from '@mellon/contracts';

/** Receivers written for TryMellon read `event` and `timestamp`, or `type` and `created_at`; this has both. */
export function webhookBody({ id, type, time, data }: CloudEvent, applicationId: string): string {
  return JSON.stringify({
    id,
    type,
    event: type,
    timestamp: time,
    created_at: time,
    tenant_id: data.tenant_id,
    application_id: applicationId,
    data: { ...data, application_id: applicationId },
  });
}
