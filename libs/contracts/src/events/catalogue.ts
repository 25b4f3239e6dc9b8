import { z } from 'zod';
import { signInMethod } from '../values/sign-in-methods.js';
import { timestamp } from '../values/text.js';
import type { PasskeyProof } from '../values/webauthn.js';
import { administrationEvents } from './administration.js';
import { companyEvents } from './companies.js';
import { browser, changed, inOrganization as tenant, oneOf, user } from './fields.js';
import type { MailRequest } from './mail.js';

const inOrganization = tenant.extend(browser);
const inApplication = inOrganization.extend({ application_id: z.uuid() });

const userIfKnown = z.object(user).partial().shape;
const inSession = inApplication.extend({ ...user, session_id: z.uuid() });

// Present where a passkey was involved.
const passkey = {
  credential_id: z.string().optional(),
  user_verified: z.boolean().optional().describe('The authenticator checked a PIN, face or fingerprint.'),
  backup_eligible: z.boolean().optional().describe('The passkey can be synced.'),
  backed_up: z.boolean().optional().describe('The passkey is synced.'),
};

const methodUsed = oneOf(
  new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
    signInMethod.exclude(['impersonation']).options.map((name) => `\`${name}\``),
  ),
);
const recoveryMethod = oneOf('`otp` or `enrollment_url`');
const signIn = inSession.extend({
  method: methodUsed,
  ...passkey,
  connection_id: z
    .uuid()
    .optional()
    .describe('The connection, if an upstream provider authenticated the user.'),
  second_factor: oneOf('`totp`, `email` or `recovery_code`').optional(),
  client_id: z.string().optional().describe('The OIDC client, if it was for one.'),
  company_id: z.uuid().optional().describe('The company, if it was in one.'),
  single_sign_on: z.boolean().optional().describe("It rests on the browser's earlier sign-in."),
});
const endedSession = inSession.extend({
  client_id: z.string().optional().describe('The OIDC client, if it was for one.'),
  company_id: z.uuid().optional().describe('The company, if it was in one.'),
  impersonated: z.boolean().optional().describe("It was an administrator's, who acted as the user."),
});
const impersonation = inApplication.extend({
  ...user,
  session_id: z.uuid(),
  client_id: z.string(),
  impersonator_id: z
    .uuid()
    .describe("The administrator's user id, or the id of an admin token that is nobody's."),
  expires_at: timestamp,
});
const crossDevice = inApplication.extend({
  session_id: z.uuid().describe("The user's session takes this id over once it is approved."),
  method: oneOf('`qr` or `bridge`'),
  purpose: oneOf('`sign_in`, `sign_up` or `enroll`'),
});
const credential = inOrganization.extend({ ...user, credential_id: z.string(), rp_id: z.string() });
const linkedIdentity = inOrganization.extend({ ...user, connection_id: z.uuid() });
const enrollment = inApplication.extend({ ...user, enrollment_id: z.uuid() });
const consent = inApplication.extend({ ...user, client_id: z.string(), scopes: z.array(z.string()) });
const approval = inApplication.extend({ ...user, approval_id: z.uuid(), client_id: z.string() });
const mail = inApplication.extend({
  user_id: z.uuid(),
  mail_id: z.uuid(),
  kind: oneOf('`recovery_code` or `passkey_added`'),
  reason: z.string().optional(),
});
const endpoint = inApplication.extend({ endpoint_id: z.uuid() });

const authFailed = inApplication
  .extend({
    method: methodUsed,
    purpose: oneOf('`sign_in`, `sign_up`, `enroll`, `recover`, `add` or `action`'),
    reason: z.string().describe("The error's code."),
    session_id: z.uuid().optional().describe('The cross-device session, if it happened in one.'),
    client_id: z.string().optional().describe('The OIDC client that refused, if one did.'),
    ...userIfKnown,
    ...passkey,
  })
  .describe(
    "A sign-in was refused, or a passkey, a password, a code or a PIN. The passkey's fields are as claimed, and unproven.",
  );

const fromIdentity = {
  'auth.registered': signIn.describe('A user signed up or got their first passkey, and is signed in.'),
  'auth.authenticated': signIn.describe('A user signed in.'),
  'auth.failed': authFailed,
  'auth.attack_detected': inApplication
    .extend({
      kind: oneOf('`password_spraying`'),
      scope: oneOf('`address` or `organization`'),
      defence: oneOf('`proof_of_work` or `refusal`'),
    })
    .describe(
      'Many passwords were wrong, across accounts. It is told once in 15 minutes for each scope and defence.',
    ),
  'auth.risk_detected': signIn
    .extend({
      reason: oneOf('`counter_not_increased`, `backup_eligibility_changed` or `sso_exemption_used`'),
    })
    .describe('A sign-in was accepted, but its passkey behaved oddly, or went round "SSO only".'),
  'action.signed': inApplication
    .extend({
      user_id: z.uuid(),
      session_id: z.uuid(),
      passkey_id: z.uuid(),
      action_id: z.uuid().describe("The action token's `jti`."),
      action_type: z.string(),
      payload_hash: z.string(),
    })
    .describe('A passkey approved a payload.'),
  'approval.requested': approval
    .extend({ expires_at: timestamp })
    .describe('An OIDC client asked a user for approval. The application can now show the request.'),
  'approval.approved': approval
    .extend({ session_id: z.uuid().describe("The client's new session.") })
    .describe('The user approved it with a passkey.'),
  'approval.denied': approval.describe('The user denied it.'),
  'session.logout': endedSession.extend({ logged_out_at: timestamp }).describe('A user signed out.'),
  'session.revoked': endedSession
    .extend({
      revoked_at: timestamp,
      revoked_by: oneOf('`user`, `application`, `administrator`, `recovery`, `token_reuse` or `uncollected`'),
    })
    .describe('A session was ended before its time.'),
  'impersonation.requested': impersonation.describe(
    'An administrator got a token with which to act as a user. Their reason is in the audit trail.',
  ),
  'impersonation.started': impersonation.describe('A client exchanged that token, which opened the session.'),
  'user.created': inOrganization.extend(user).describe('A user signed up, or was created.'),
  'user.updated': inOrganization.extend({ ...user, ...changed }).describe("A user's details changed."),
  'user.email_change_undone': inApplication
    .extend({
      ...user,
      restored: z.boolean().describe('It is false if another user has the earlier address by now.'),
    })
    .describe(
      'A change of address was undone from the earlier mailbox. Somebody else may have been in the account.',
    ),
  'user.invited': inApplication.extend(user).describe('An invitation was sent.'),
  'user.terms_accepted': inApplication
    .extend({ ...user, terms_url: z.string() })
    .describe("A user accepted the organization's terms at sign-up."),
  'user.deleted': inOrganization.extend(user).describe('A user was deleted.'),
  'consent.given': consent.describe(
    'A user allowed an OIDC client these scopes, of which at least one is new.',
  ),
  'consent.withdrawn': consent.describe(
    'A user took back all that they had allowed a client, whose sessions end.',
  ),
  'identity.linked': linkedIdentity.describe(
    "A user's account at an upstream provider can now sign them in.",
  ),
  'identity.unlinked': linkedIdentity
    .extend({ reason: oneOf('`user`, `administrator` or `recovery`') })
    .describe('It no longer can.'),
  'credential.added': credential
    .extend({ reason: oneOf('`sign_up`, `ticket`, `session`, `import` or `recovery`') })
    .describe('A user got a passkey.'),
  'credential.approved': credential.describe(
    'An older passkey approved this one, which can now sign actions.',
  ),
  'credential.renamed': credential.describe('A passkey was renamed.'),
  'credential.revoked': credential
    .extend({ revoked_at: timestamp, reason: oneOf('`user`, `application`, `administrator` or `recovery`') })
    .describe('A passkey no longer signs in.'),
  'enrollment.issued': enrollment.extend({ expires_at: timestamp }).describe('A ticket was issued.'),
  'enrollment.completed': enrollment.describe('A ticket was spent on a passkey.'),
  'recovery.started': enrollment
    .partial({ enrollment_id: true })
    .extend({ method: recoveryMethod, expires_at: timestamp })
    .describe('A recovery code or link was issued.'),
  'recovery.completed': credential
    .extend({
      ...passkey,
      credential_id: z.string(),
      application_id: z.uuid(),
      enrollment_id: z.uuid().optional(),
      method: recoveryMethod,
    })
    .describe('An account was recovered with this new passkey.'),
  ...administrationEvents,
  ...companyEvents,
};

const fromCrossDevice = {
  'auth.failed': authFailed,
  'session.requested': crossDevice.describe('A QR code or a PIN bridge was started.'),
  'session.scanned': crossDevice.describe('The other device opened it.'),
  'session.approved': crossDevice
    .extend({ ...user, ...passkey })
    .describe('The other device approved it with a passkey.'),
  'session.completed': crossDevice.extend({ ...user, ...passkey }).describe('Its token was handed over.'),
  'session.denied': crossDevice
    .extend({ reason: oneOf("`user`, `pin_locked`, or an error's code"), ...userIfKnown, ...passkey })
    .describe('It was refused, by the other device or by Mellon.'),
  'session.cancelled': crossDevice.describe('The side that asked withdrew it.'),
  'session.expired': crossDevice.describe('Its time ran out.'),
};

const fromNotifier = {
  'mail.sent': mail.describe('The mail server accepted a mail.'),
  'mail.failed': mail.describe('A mail was given up.'),
  'mail.withheld': mail.describe('A mail was not sent, on purpose.'),
  'webhook_endpoint.created': endpoint.describe('A webhook endpoint was created.'),
  'webhook_endpoint.updated': endpoint.extend(changed).describe("An endpoint's settings or secret changed."),
  'webhook_endpoint.disabled': endpoint
    .extend({ reason: oneOf('`gone` or `failing`') })
    .describe('Mellon stopped sending to an endpoint.'),
  'webhook_endpoint.deleted': endpoint.describe('An endpoint was deleted.'),
};

export const eventsByTopic = {
  identity: fromIdentity,
  ceremony: { 'auth.failed': authFailed },
  'cross-device': fromCrossDevice,
  notifier: fromNotifier,
};

export const publicTopics = Object.keys(eventsByTopic) as (keyof typeof eventsByTopic)[];

/**
 * The `data` of every published event. This is a contract: fields and types may be added, but none is
 * removed or changes its meaning. Unless an organization opts in, the external user id is its only personal data.
 */
export const eventCatalogue = { ...fromIdentity, ...fromCrossDevice, ...fromNotifier };

export type EventType = keyof typeof eventCatalogue;

export const eventTypes = Object.keys(eventCatalogue) as EventType[];

export type EventData<Type extends EventType> = z.infer<(typeof eventCatalogue)[Type]>;

/** Something to tell the world, or only `notifier`, before it has an envelope. A `note` reaches only the audit trail. */
export type Announcement =
  | { [Type in EventType]: { type: Type; data: EventData<Type>; note?: string } }[EventType]
  | { type: 'mail.requested'; data: MailRequest };

/** A passkey that was used, as events tell of it. */
export function passkeyFields(
  used?: Omit<PasskeyProof, 'rpId' | 'signCount'>,
): z.infer<z.ZodObject<typeof passkey>> {
  return {
    credential_id: used?.credentialId,
    user_verified: used?.userVerified,
    backup_eligible: used?.backupEligible,
    backed_up: used?.backedUp,
  };
}
