import { z } from 'zod';
import { timestamp } from '../values/text.js';
import { userType } from '../values/user.js';
import type { MailRequest } from './mail.js';

const inOrganization = z.object({ tenant_id: z.uuid() });
const inApplication = inOrganization.extend({ application_id: z.uuid() });
const user = { user_id: z.uuid(), external_user_id: z.string(), user_type: userType };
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

const credential = inOrganization.extend({ ...user, credential_id: z.string(), rp_id: z.string() });
const enrollment = inApplication.extend({ ...user, enrollment_id: z.uuid() });
const mail = inApplication.extend({
  user_id: z.uuid(),
  mail_id: z.uuid(),
  kind: z.string(),
  reason: z.string().optional(),
});

const endpoint = inApplication.extend({ endpoint_id: z.uuid() });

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
    ...z.object(user).partial().shape,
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
  'user.updated': inOrganization.extend({ ...user, ...changed }),
  'user.deleted': inOrganization.extend(user),
  'credential.added': credential.extend({ reason: z.string() }),
  'credential.renamed': credential,
  'credential.revoked': credential.extend({ revoked_at: timestamp, reason: z.string() }),
  'enrollment.issued': enrollment.extend({ expires_at: timestamp }),
  'enrollment.completed': enrollment,
  'recovery.started': enrollment
    .partial({ enrollment_id: true })
    .extend({ method: z.string(), expires_at: timestamp }),
  'recovery.completed': credential.extend({ application_id: z.uuid(), method: z.string() }),
  'mail.sent': mail,
  'mail.failed': mail,
  'mail.withheld': mail,
  'organization.created': inOrganization.extend({ slug: z.string() }),
  'organization.updated': inOrganization.extend(changed),
  'application.created': inApplication.extend({ slug: z.string() }),
  'application.updated': inApplication.extend(changed),
  'application.secret_key_issued': inApplication.extend({ key_id: z.uuid() }),
  'admin_token.issued': inOrganization.extend({ key_id: z.uuid() }),
  'webhook_endpoint.created': endpoint,
  'webhook_endpoint.updated': endpoint.extend(changed),
  'webhook_endpoint.disabled': endpoint.extend({ reason: z.string() }),
  'webhook_endpoint.deleted': endpoint,
};

export type EventType = keyof typeof eventCatalogue;

export const eventTypes = Object.keys(eventCatalogue) as EventType[];

/** Other names that a webhook endpoint may subscribe by. It then gets the event under that name. */
export const eventAliases: Record<string, EventType> = { 'auth.success': 'auth.authenticated' };

export type EventData<Type extends EventType> = z.infer<(typeof eventCatalogue)[Type]>;

/** Something to tell the world, or only `notifier`, before it has an envelope. */
export type Announcement =
  | { [Type in EventType]: { type: Type; data: EventData<Type> } }[EventType]
  | { type: 'mail.requested'; data: MailRequest };
