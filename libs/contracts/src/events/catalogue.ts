import { z } from 'zod';
import { timestamp } from '../values/text.js';

const inOrganization = z.object({ tenant_id: z.uuid() });
const inApplication = inOrganization.extend({ application_id: z.uuid() });
const user = { user_id: z.uuid(), external_user_id: z.string() };
const inSession = inApplication.extend({ ...user, session_id: z.uuid() });

// Present where the method involves a passkey.
const passkey = {
  credential_id: z.string().optional(),
  user_verified: z.boolean().optional(),
  backup_eligible: z.boolean().optional(),
  backed_up: z.boolean().optional(),
};

const signIn = inSession.extend({ method: z.string(), ...passkey });

// A cross-device session, whose id the user's session takes over once it is approved.
const crossDevice = inApplication.extend({ session_id: z.uuid(), method: z.string(), purpose: z.string() });

const changed = { changed: z.array(z.string()).describe('The names of the fields that changed.') };

/**
 * The `data` of every published event. This is a contract: fields and types may be added, but none is
 * removed or changes its meaning. The external user id is the only personal data in it.
 */
export const eventCatalogue = {
  'auth.registered': signIn,
  'auth.authenticated': signIn,
  'auth.failed': inApplication.extend({
    method: z.string(),
    purpose: z.string(),
    reason: z.string(),
    credential_id: z.string().optional(),
    external_user_id: z.string().optional(),
  }),
  'auth.risk_detected': signIn.extend({ reason: z.string() }),
  'session.requested': crossDevice,
  'session.scanned': crossDevice,
  'session.approved': crossDevice.extend({ ...user, ...passkey }),
  'session.completed': crossDevice.extend(user),
  'session.denied': crossDevice.extend({ reason: z.string() }),
  'session.cancelled': crossDevice,
  'session.expired': crossDevice,
  'session.logout': inSession.extend({ logged_out_at: timestamp }),
  'session.revoked': inSession.extend({ revoked_at: timestamp, revoked_by: z.string() }),
  'user.created': inOrganization.extend(user),
  'credential.added': inOrganization.extend({ ...user, credential_id: z.string(), rp_id: z.string() }),
  'organization.created': inOrganization.extend({ slug: z.string() }),
  'organization.updated': inOrganization.extend(changed),
  'application.created': inApplication.extend({ slug: z.string() }),
  'application.updated': inApplication.extend(changed),
  'application.secret_key_issued': inApplication.extend({ key_id: z.uuid() }),
  'admin_token.issued': inOrganization.extend({ key_id: z.uuid() }),
  'webhook_endpoint.created': inApplication.extend({ endpoint_id: z.uuid() }),
};

export type EventType = keyof typeof eventCatalogue;

export const eventTypes = Object.keys(eventCatalogue) as EventType[];

export type EventData<Type extends EventType> = z.infer<(typeof eventCatalogue)[Type]>;

/** Something to tell the world, before it has an envelope. */
export type Announcement = { [Type in EventType]: { type: Type; data: EventData<Type> } }[EventType];
