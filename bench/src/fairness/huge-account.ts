import { AdminApi, insertSessionCopies } from '@mellon/testing';
import { decodeJwt } from 'jose';
import type { Flood } from './floods.js';

export const hugeAccount: Flood = {
  inFlight: 1,
  addresses: 1,
  seconds: 0,

  async prepare(mellon, tenant) {
    const application = await new AdminApi(mellon).createTenant({ organizationId: tenant.organizationId });
    const { user, session_token } = await application.signUp();
    await insertSessionCopies(mellon.databaseUrl, String(decodeJwt(session_token).sid), 50_000, new Date());
    return { ...tenant, userId: user.user_id };
  },

  flooder: (http, { organizationId, userId = '', adminToken }) =>
    Promise.resolve(() =>
      http.postJson(
        204,
        `/api/admin/organizations/${organizationId}/users/${userId}/suspend`,
        {},
        { authorization: `Bearer ${adminToken}` },
      ),
    ),
};
