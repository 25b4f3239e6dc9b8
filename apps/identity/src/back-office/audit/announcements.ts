import { operators, type Announcement } from '@mellon/contracts';

export function exportStarted(organizationId: string, kind: string): Announcement {
  return { type: 'export.started', data: { tenant_id: organizationId, kind } };
}

export function auditCleaned(retentionDays: number): Announcement {
  return { type: 'audit.cleaned', data: { tenant_id: operators.id, retention_days: retentionDays } };
}
