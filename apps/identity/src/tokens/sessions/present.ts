import { adminSession } from '@mellon/contracts';
import type { z } from 'zod';
import { present } from '../../kernel/admin-api/present.js';
import type { SessionRow } from './tables.js';

export function presentSession(session: SessionRow): z.infer<typeof adminSession> {
  return present(
    adminSession,
    Object.assign({ sessionId: session.id, ipAddress: session.address, revokedAt: session.endedAt }, session),
  );
}
