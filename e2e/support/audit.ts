import { eventually } from '@mellon/testing';

/** Waits for the audit entries of one type about a user or an application, and gives their data, oldest first. */
export const auditOf = (mellon, targetId, type, count = 1) =>
  eventually(`${count} ${type} in the audit trail`, async () => {
    const entries = await mellon.query(
      'select metadata, description from identity.audit_entries where target_id = $1 and event_type = $2 order by created_at, id',
      [targetId, type],
    );
    return (
      entries.length >= count && entries.map(({ metadata, description }) => ({ ...metadata, description }))
    );
  });
